#include "paint/layer_plan.hpp"

namespace supertile {

std::optional<Color> fadedOutlineColor(const LayerInputs& inputs, const Scene& scene) {
  // Tile sizes, in the scene's pixels. Outlines cover a third of the first, and most of the second.
  constexpr double kFullFrom = 6;
  constexpr double kGoneBelow = 2.5;
  const double strength =
      std::min(1.0, (inputs.tileSize() / inputs.scale - kGoneBelow) / (kFullFrom - kGoneBelow));
  if (strength <= 0 || inputs.tileSize() < 1) return std::nullopt;
  Color color = scene.outlineColor;
  color.alpha = static_cast<std::uint8_t>(std::lround(color.alpha * strength));
  return color;
}

const std::shared_ptr<RuleCaches>& LayerPlanner::caches(const Scene& scene) {
  if (!caches_ || &caches_->model().rule() != scene.rule.get())
    caches_ = std::make_shared<RuleCaches>(scene.rule);
  return caches_;
}

LayerInputs LayerPlanner::inputs(const Scene& scene, const Viewport& viewport, int level) {
  const std::shared_ptr<RuleCaches>& shared = caches(scene);
  return {shared,
          std::make_shared<const ProjectedPath>(shared->projector().locate(scene, viewport, level)),
          shared->traits(scene.seedIndex()), viewport.scale, plainCells_};
}

LayerPlan LayerPlanner::plan(const Shot& shot, int level) {
  using Shows = PlannedLayer::Shows;
  const Scene& scene = shot.scene;
  const Scene backdrop = backdropOf(scene);
  const LayerInputs whole = inputs(backdrop, shot.viewport, level);
  LayerPlan plan{{}, marksOf(model(scene), shot, level, whole.tileSize())};
  const auto addUpToT = [&](Shows shows, Mode mode) {
    Scene own = scene;
    own.mode = mode;
    plan.layers.push_back({shows, own.partial() ? inputs(own, shot.viewport, level) : whole, own});
  };
  if (scene.mode == Mode::Fill) plan.layers.push_back({Shows::Fill, whole, backdrop});
  if (scene.mode == Mode::Tiles) addUpToT(Shows::Tiles, Mode::Tiles);
  if (scene.mode == Mode::Line || (scene.mode == Mode::Fill && scene.partial()))
    addUpToT(Shows::Line, Mode::Line);
  if (scene.outlines) plan.layers.push_back({Shows::Outlines, whole, scene});
  if (!plan.marks.lines.empty()) plan.layers.push_back({Shows::Halo, whole, scene});
  if (!plan.marks.empty()) plan.layers.push_back({Shows::Marks, whole, scene});
  return plan;
}

}  // namespace supertile
