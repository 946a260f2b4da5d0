#include "compat/painter.hpp"

#include "compat/curve_motif.hpp"
#include "paint/raster/curve_drawer.hpp"
#include "paint/raster/frame_builder.hpp"
#include "paint/raster/layers.hpp"

namespace supertile {
namespace {

Layer released(const RasterLayer& layer) {
  return {layer.channels, layer.weighted, layer.sparse, layer.samples, layer.rule,
          layer.color,    layer.tones,    layer.cut,    layer.draw};
}

Coats released(const Layers& layers) {
  Coats coats;
  for (const RasterLayer& layer : layers) coats.push_back(released(layer));
  return coats;
}

}  // namespace

CurveMotif::CurveMotif(const Toolkit& toolkit)
    : drawer_(std::make_unique<CurveDrawer>(*toolkit.caches())) {}

LayerInputs inputsOf(const Subject& subject) {
  return {subject.toolkit->caches(), std::make_shared<const ProjectedPath>(*subject.sight),
          subject.traits, subject.scale, true};
}

Layer fillLayer(const Subject& subject, const Scene& scene) {
  return released(makeFillLayer(inputsOf(subject), scene));
}

Layer lineLayer(const Subject& subject, const Scene& scene) {
  return released(makeLineLayer(inputsOf(subject), scene));
}

Layer tileLayer(const Subject& subject) { return released(makeTileLayer(inputsOf(subject), {})); }

std::optional<Layer> outlineLayer(const Subject& subject, const Scene& scene) {
  const LayerInputs inputs = inputsOf(subject);
  const std::optional<Color> color = fadedOutlineColor(inputs, scene);
  return color ? std::optional(released(makeOutlineLayer(inputs, *color))) : std::nullopt;
}

Layer markLayer(const Marks& marks, Color color, double halo) {
  return released(makeMarkLayer(marks, color, halo));
}

FrameBuilder& Painter::builder() {
  if (!builder_) builder_ = std::make_shared<FrameBuilder>(LayerPlanner(true));
  return *builder_;
}

Toolkit& Painter::toolkit(const Scene& scene) {
  const std::shared_ptr<RuleCaches>& caches = builder().planner().caches(scene);
  if (!toolkit_ || toolkit_->caches() != caches) toolkit_ = std::make_unique<Toolkit>(caches);
  return *toolkit_;
}

Frame Painter::frame(const Scene& scene, const Viewport& viewport) {
  return frame(scene, viewport, chooseLevel(model(scene), scene, viewport));
}

Frame Painter::frame(const Scene& scene, const Viewport& viewport, const LevelBlend& levels) {
  const RasterFrame frame = builder().frame(scene, viewport, levels);
  return {frame.size, frame.background, released(frame.layers), released(frame.nextLayers),
          frame.fade};
}

Subject Painter::subject(const Scene& scene, const Viewport& viewport, int level) {
  Toolkit& tools = toolkit(scene);
  return {&tools, std::make_shared<const Sight>(tools.locator().locate(scene, viewport, level)),
          tools.traits(scene.seedIndex()), viewport.scale};
}

}  // namespace supertile
