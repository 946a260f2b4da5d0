#pragma once

#include <cmath>
#include <numbers>

#include "paint/raster/stamper.hpp"

namespace supertile {

constexpr double kQuarter = std::numbers::pi / 2;
/// Supertiles whose angles round alike share a stamp: a 512th of a degree moves no pixel of one.
constexpr long kAnglesPerQuarter = 46'080;
/// In pixels. A stamp this wide, in four channels, fits the least storage that OpenGL 4.3 promises.
constexpr double kWidestStamp = 56;

/// The turn that a place makes once its mirror, if any, is taken to the stamp's use.
inline Transform unmirrored(const Transform& place) {
  return {{place.axis.x, place.mirrored ? -place.axis.y : place.axis.y}};
}

/// The stamp's key, and the quarter turns from the stamp to the supertile.
inline std::pair<Stamper::Key, int> classify(DirectedTile kind, int depth, const Transform& place) {
  const double quarters = std::atan2(place.axis.y, place.axis.x) / kQuarter + 4;
  const long angle = std::lround(quarters * kAnglesPerQuarter);
  return {{kind, depth, place.mirrored, angle % kAnglesPerQuarter},
          static_cast<int>(angle / kAnglesPerQuarter % 4)};
}

}  // namespace supertile
