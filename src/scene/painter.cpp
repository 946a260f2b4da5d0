#include "scene/painter.hpp"

#include "scene/layers.hpp"

namespace supertile {

Toolkit& Painter::toolkit(const Scene& scene) {
  if (!toolkit_ || &toolkit_->model().rule() != scene.rule.get())
    toolkit_ = std::make_unique<Toolkit>(scene.rule);
  return *toolkit_;
}

Frame Painter::frame(const Scene& scene, const Viewport& viewport) {
  return frame(scene, viewport, chooseLevel(model(scene), scene, viewport));
}

Frame Painter::frame(const Scene& scene, const Viewport& viewport, const LevelBlend& levels) {
  return {viewport.size, scene.background, coats(scene, viewport, levels.level),
          levels.share > 0 ? coats(scene, viewport, levels.next) : Coats{}, levels.share};
}

Coats Painter::coats(const Scene& scene, const Viewport& viewport, int level) {
  Toolkit& tools = toolkit(scene);
  const Subject subject{
      &tools, std::make_shared<const Sight>(tools.locator().locate(scene, viewport, level)),
      tools.traits(scene.seedIndex()), viewport.scale};
  Coats coats;
  switch (scene.mode) {
    case Mode::Fill:
      coats.push_back(fillLayer(subject, scene));
      break;
    case Mode::Line:
      coats.push_back(lineLayer(subject, scene));
      break;
    case Mode::Tiles:
      coats.push_back(tileLayer(subject));
      break;
  }
  if (scene.outlines) {
    if (std::optional<Layer> outlines = outlineLayer(subject, scene))
      coats.push_back(std::move(*outlines));
  }
  return coats;
}

}  // namespace supertile
