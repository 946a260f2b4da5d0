#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "math/region.hpp"
#include "substitution/geometry.hpp"

namespace supertile {

/// A place where pieces fail to cover their parent exactly once.
struct CoverFault {
  enum class Cause : std::uint8_t { Outside, Overlap, Gap };

  Cause cause = Cause::Gap;
  std::size_t piece = 0;  ///< The piece that sticks out, or the later of two that overlap.
  std::size_t other = 0;  ///< The earlier of two that overlap.
  Region region;
};

/// The first fault wider than `tolerance`. With an empty `parent`, only overlaps count.
std::optional<CoverFault> findCoverFault(const Polygon& parent, const std::vector<Polygon>& pieces,
                                         double tolerance);

/// The base-2 logarithm of the farthest that a vertex lies from an edge of another polygon that it
/// is within `tolerance` of, and so was meant to touch. -inf if all of them touch.
double misfitLog2(const std::vector<PolygonOf<Real>>& polygons, double tolerance);

/// The same for polygons in doubles, of which `exactVertex(polygon, vertex)` gives the true
/// corners.
double misfitLog2(const std::vector<Polygon>& rough, double tolerance,
                  const std::function<Point<Real>(std::size_t, std::size_t)>& exactVertex);

}  // namespace supertile
