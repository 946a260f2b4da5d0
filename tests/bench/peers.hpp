#pragma once

#include <optional>

#include "bench/timing.hpp"
#include "math/polygon.hpp"
#include "scene/camera.hpp"

namespace supertile::testing {

/// Each peer clears an RGBA picture to black and draws the same path on it in white.
struct PeerJob {
  Polygon points;
  Size size;
  double lineWidth = 0;  ///< 0 fills by the even-odd rule.
};

struct PeerResult {
  double milliseconds = 0;
  double tone = 0;  ///< The picture's mean, from 0 to 255, which shows that it drew the whole path.
};

PeerResult timeCairo(const PeerJob& job);
PeerResult timeAgg(const PeerJob& job, double seconds = kSeconds);
/// Absent if Node.js or the package that `scripts/bench` installs is missing, or if Skia fails.
std::optional<PeerResult> timeSkia(const PeerJob& job);

}  // namespace supertile::testing
