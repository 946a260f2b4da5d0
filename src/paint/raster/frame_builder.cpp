#include "paint/raster/frame_builder.hpp"

#include "paint/raster/layers.hpp"

namespace supertile {

RasterFrame FrameBuilder::frame(const Scene& scene, const Viewport& viewport) {
  return frame(scene, viewport, chooseLevel(model(scene), scene, viewport));
}

RasterFrame FrameBuilder::frame(const Scene& scene, const Viewport& viewport,
                                const LevelBlend& levels) {
  const Shot shot{scene, viewport};
  return {viewport.size, scene.background, layers(shot, levels.level),
          levels.share > 0 ? layers(shot, levels.next) : Layers{}, levels.share};
}

Layers FrameBuilder::layers(const Shot& shot, int level) {
  using Shows = PlannedLayer::Shows;
  const LayerPlan plan = planner_.plan(shot, level);
  Layers layers;
  for (const auto& [shows, inputs, scene] : plan.layers) {
    switch (shows) {
      case Shows::Fill:
        layers.push_back(makeFillLayer(inputs, scene));
        break;
      case Shows::Tiles:
        layers.push_back(makeTileLayer(inputs));
        break;
      case Shows::Line:
        layers.push_back(makeLineLayer(inputs, scene));
        break;
      case Shows::Outlines:
        if (const std::optional<Color> color = fadedOutlineColor(inputs, scene))
          layers.push_back(makeOutlineLayer(inputs, *color));
        break;
      case Shows::Halo:
        layers.push_back(makeMarkLayer(plan.marks, scene.background, kHalo * inputs.scale));
        break;
      case Shows::Marks:
        layers.push_back(makeMarkLayer(plan.marks, markColor(scene)));
        break;
    }
  }
  return layers;
}

}  // namespace supertile
