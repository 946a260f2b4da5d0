#pragma once

#include <array>

#include "substitution/rule.hpp"

namespace supertile {

/// Premultiplied red, green, blue and alpha, from 0 to 1.
using Pigment = std::array<double, 4>;

Pigment pigmentOf(Color color);

/// The tile's own colour, or else one that stands out from those of its neighbours in the file.
Color tileColor(const Rule& rule, std::size_t tile);

/// The colour at `t` along the curve. It repeats with period 1.
Pigment gradientAt(double t);

}  // namespace supertile
