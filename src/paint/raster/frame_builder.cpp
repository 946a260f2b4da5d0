#include "paint/raster/frame_builder.hpp"

namespace supertile {

Toolkit& Painter::toolkit(const Scene& scene) {
  if (!toolkit_ || &toolkit_->model().rule() != scene.rule.get())
    toolkit_ = std::make_shared<Toolkit>(scene.rule);
  return *toolkit_;
}

Frame Painter::frame(const Scene& scene, const Viewport& viewport) {
  return frame(scene, viewport, chooseLevel(model(scene), scene, viewport));
}

Frame Painter::frame(const Scene& scene, const Viewport& viewport, const LevelBlend& levels) {
  return {viewport.size, scene.background, coats(scene, viewport, levels.level),
          levels.share > 0 ? coats(scene, viewport, levels.next) : Coats{}, levels.share};
}

Subject Painter::subject(const Scene& scene, const Viewport& viewport, int level) {
  Toolkit& tools = toolkit(scene);
  return {&tools, std::make_shared<const Sight>(tools.locator().locate(scene, viewport, level)),
          tools.traits(scene.seedIndex()), viewport.scale, toolkit_};
}

Coats Painter::coats(const Scene& scene, const Viewport& viewport, int level) {
  const Subject whole = subject(backdropOf(scene), viewport, level);
  Coats coats;
  if (scene.mode == Mode::Fill) coats.push_back(fillLayer(whole, backdropOf(scene)));
  if (scene.mode == Mode::Line || (scene.mode == Mode::Fill && scene.partial())) {
    Scene line = scene;
    line.mode = Mode::Line;
    coats.push_back(lineLayer(scene.partial() ? subject(line, viewport, level) : whole, line));
  }
  if (scene.mode == Mode::Tiles)
    coats.push_back(tileLayer(scene.partial() ? subject(scene, viewport, level) : whole));
  if (scene.outlines) {
    if (std::optional<Layer> outlines = outlineLayer(whole, scene))
      coats.push_back(std::move(*outlines));
  }
  const Marks marks = marksOf(model(scene), {scene, viewport}, level, whole.tileSize());
  if (!marks.lines.empty())
    coats.push_back(markLayer(marks, scene.background, kHalo * viewport.scale));
  if (!marks.empty()) coats.push_back(markLayer(marks, markColor(scene)));
  return coats;
}

}  // namespace supertile
