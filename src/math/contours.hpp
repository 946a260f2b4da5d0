#pragma once

#include <span>

#include "math/region.hpp"

namespace supertile {

/// The outlines of where values on a grid, row after row, are above `level`. The value in column x
/// and row y lies at (x, y), they are linear along each side of a square, and all outside count as
/// below. Outlines run as those of any Region do.
Region contoursAbove(std::span<const float> values, int columns, float level);

/// A closed path less the points that it can do without, if it may stray by `tolerance`.
Polygon simplified(const Polygon& path, double tolerance);

}  // namespace supertile
