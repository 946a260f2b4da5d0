#pragma once

#include "substitution/geometry.hpp"

namespace supertile {

/// By tile, the corners of the polygons that a rule's tiles seem to be, though it gives no
/// outlines. Empty unless all look like one. It is for the cover check to confirm them.
///
/// They are read off traced outlines. Each is a corner of a child, which then gives it exactly.
std::vector<PolygonOf<Real>> straightOutlines(const Rule& rule, Bits bits);

}  // namespace supertile
