#pragma once

#include "math/real_point.hpp"
#include "substitution/rule.hpp"

namespace supertile {

/// The corners among a tile's evaluated vertices, in the order of the file. Throws InputError for
/// an outline that crosses itself, has no area, or is past the limits on size.
PolygonOf<Real> cornersAmong(const Rule& rule, const Prototile& tile, PolygonOf<Real> vertices);

}  // namespace supertile
