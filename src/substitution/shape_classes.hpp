#pragma once

#include "substitution/geometry.hpp"

namespace supertile {

/// By tile, the number of its shape. Tiles have one shape if a turn or a mirror takes one onto the
/// other. Shapes count from 0, in the order of their first tiles.
std::vector<std::size_t> shapeClasses(const Geometry& geometry);

}  // namespace supertile
