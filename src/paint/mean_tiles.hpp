#pragma once

#include "curve/recurrence.hpp"
#include "scene/palette.hpp"
#include "substitution/geometry.hpp"

namespace supertile {

/// Means, by area, over a tile's descendants of one level. Any colouring of tiles that are too
/// small to see follows from them.
struct MeanTile {
  PremultipliedColor label{};
  PremultipliedColor shape{};
  double mirrored = 0;  ///< The share that is.
  Vec direction;        ///< Of their x axes.
};

/// By depth and tile. The geometry must outlive it.
Recurrence<MeanTile> meanTilesOf(const Rule& rule, const Geometry& geometry);

}  // namespace supertile
