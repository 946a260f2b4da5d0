#include "paint/vector/figure.hpp"

#include <deque>

#include "paint/fractal/traced_tiles.hpp"
#include "paint/vector/figure_sink.hpp"
#include "paint/vector/figure_tiles.hpp"

namespace supertile {
namespace {

class FigureCollector : public FigureSink {
 public:
  PathSink& addLayer(const FigureLayer& style, Role role) override {
    return collectors_.emplace_back(layers_.emplace_back(role, style).second.paths);
  }

  Figure take() {
    Figure figure;
    for (auto& [role, layer] : layers_) {
      if (layer.paths.empty()) continue;
      if (role == Role::Tiles) ++figure.tileLayers;
      if (role == Role::Seed) {
        figure.seed = std::move(layer.paths);
      } else {
        figure.layers.push_back(std::move(layer));
      }
    }
    return figure;
  }

 private:
  std::deque<std::pair<Role, FigureLayer>> layers_;
  std::deque<PathCollector> collectors_;
};

}  // namespace

double estimateVertices(LayerPlanner& planner, const Shot& shot, int level) {
  // In pixels. A line that reaches farther than this brings in enough from outside to matter.
  constexpr double kNegligibleReach = 10;
  const Scene& scene = shot.scene;
  Scene seen = backdropOf(scene);
  if (scene.partial() && scene.mode == Mode::Fill) seen.mode = Mode::Line;
  const LayerInputs inputs = planner.inputs(seen, shot.viewport, level);
  const bool reaches = seen.mode == Mode::Line && scene.vectorStyle != VectorStyle::Plotter;
  const double reach = reaches ? scene.lineWidth * shot.viewport.scale / 2 : 0;
  const Model& model = inputs.caches->model();
  const bool traced = model.hasFractals() && (scene.mode == Mode::Tiles || scene.outlines);
  const double corners = traced ? tracedCorners(inputs) : mostCorners(model);
  return tilesIn(inputs, printableArea(shot).grown(std::max(0.0, reach - kNegligibleReach))) *
         ((scene.mode == Mode::Tiles ? corners : 1) + (scene.outlines ? corners : 0));
}

Figure figureOf(LayerPlanner& planner, const Shot& shot, int level) {
  FigureCollector collector;
  drawFigure(planner, shot, level, collector);
  return collector.take();
}

}  // namespace supertile
