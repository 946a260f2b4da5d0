#pragma once

#include "output/svg/svg_layers.hpp"

namespace supertile {

/// Common readers refuse an attribute of over 10 MB, which a path reaches not far above this.
constexpr double kMostSvgVertices = 500'000;
constexpr double kMostForcedSvgVertices = 50'000'000;
/// Those count the curve and the tiles. With all other layers there may be this many times more.
constexpr double kSvgLayersAllowance = 4;

/// Is told what share of some work is done, and may throw to end it.
using ShareWatch = std::function<void(double)>;

/// A shot that is to be drawn as paths, at the nearest level if it is fading.
class VectorView {
 public:
  /// Throws an InputError that names the level that would fit if there are too many vertices.
  VectorView(Shot shot, bool force);

  [[nodiscard]] const Shot& shot() const { return shot_; }
  /// About how many its curve and its tiles have.
  [[nodiscard]] double vertices() const { return vertices_; }
  /// Below its own.
  int highestLevelWith(double vertices);
  /// Marks, bands of shade and outlines to cut have vertices that no estimate foresees, so a sink
  /// also counts all, and calls this.
  [[nodiscard]] VertexWatch watch(ShareWatch progress) const;
  void draw(FigureSink& sink) { drawFigure(planner_, shot_, level_, sink); }

 private:
  Shot shot_;
  bool force_;
  LayerPlanner planner_;
  int level_ = 0;
  int finest_ = 0;  ///< The next level, if it grows into that.
  double vertices_ = 0;
};

}  // namespace supertile
