#pragma once

#include "math/region.hpp"
#include "paint/raster/frame_builder.hpp"

namespace supertile {

/// The paths of one colour, in pixels.
struct FigureLayer {
  std::string name;
  Color color;
  std::vector<Polygon> paths;
  double strokeWidth = 0;  ///< 0 fills them.
  bool closed = true;
  FillRule rule = FillRule::NonZero;
};

/// A picture as vector paths, clipped to the view.
struct Figure {
  std::vector<FigureLayer> layers;  ///< From the bottom up.
  std::size_t tileLayers = 0;       ///< The first so many are tiles, which share edges.
  Region seed;                      ///< Where those tiles lie, if they do not cover the view.
};

/// About how many vertices the figure of a shot has at a level, found without drawing it. May be
/// infinite.
double estimateVertices(Painter& painter, const Shot& shot, int level);

/// The figure at one level, in the scene's vector style, all in memory.
Figure figureOf(Painter& painter, const Shot& shot, int level);

}  // namespace supertile
