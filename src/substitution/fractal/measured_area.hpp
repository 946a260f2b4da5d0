#pragma once

#include "substitution/fractal/spread.hpp"

namespace supertile {

struct MeasuredArea {
  double area = 0;
  double doubt = 1;  ///< The share by which two measurements differed.
};

/// The area of a tile whose descendants have only relative areas in `geometry`. Well inside the
/// tile they cover the plane just once, so their density there gives the missing factor. It zooms
/// in on wherever they are densest until that is even.
MeasuredArea measureArea(const Geometry& geometry, const std::vector<Spread>& spreads,
                         std::size_t tile);

}  // namespace supertile
