#pragma once

#include <supertile/curve.hpp>

#include "math/polygon.hpp"

namespace supertile {

inline Position positionOf(Vec p) { return {p.x, p.y}; }

inline std::vector<Position> positionsOf(const Polygon& polygon) {
  std::vector<Position> positions(polygon.size());
  std::transform(polygon.begin(), polygon.end(), positions.begin(), positionOf);
  return positions;
}

}  // namespace supertile
