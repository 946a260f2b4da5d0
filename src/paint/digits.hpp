#pragma once

#include "math/polygon.hpp"

namespace supertile {

/// Appends the pen strokes of a number that is `height` pixels high and centred on `middle`.
/// Strokes need no font, so they look the same in every picture and a plotter can draw them.
void addNumber(std::vector<Polygon>& strokes, long number, Vec middle, double height);

}  // namespace supertile
