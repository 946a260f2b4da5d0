#pragma once

#include "scene/scene.hpp"
#include "support/pictures.hpp"

namespace supertile::testing {

/// The share of each pixel within half of `width` of an open path, from where horizontal lines meet
/// each step's capsule. Unlike Cairo, it takes millions of steps in a second or two.
Samples scanStroke(const Polygon& path, Size size, double width);

}  // namespace supertile::testing
