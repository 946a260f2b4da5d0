#pragma once

#include "math/region.hpp"

namespace supertile {

/// What is left of an anticlockwise outline without the band just inside it, as clockwise holes.
/// The bands of two neighbours make one line together, with no area counted twice.
Region holesInside(const Polygon& outline, double width);

/// A width up to which that is one hole, with a side for each of the outline's. Each of its corners
/// then follows from two sides alone.
double deepestPlainInset(const Polygon& outline);

}  // namespace supertile
