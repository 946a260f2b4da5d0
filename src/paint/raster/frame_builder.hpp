#pragma once

#include <memory>

#include "paint/raster/layers.hpp"
#include "paint/rule_caches.hpp"
#include "scene/level.hpp"

namespace supertile {

/// Turns scenes into frames. The window, `render` and `record` all go through it.
class Painter {
 public:
  /// The tables for the scene's rule. They last until a scene has another rule and no frame made
  /// from them is left.
  Toolkit& toolkit(const Scene& scene);
  const Model& model(const Scene& scene) { return toolkit(scene).model(); }

  Frame frame(const Scene& scene, const Viewport& viewport);
  Frame frame(const Scene& scene, const Viewport& viewport, const LevelBlend& levels);

  /// What the layers of one level are made from.
  Subject subject(const Scene& scene, const Viewport& viewport, int level);

 private:
  Coats coats(const Scene& scene, const Viewport& viewport, int level);

  std::shared_ptr<Toolkit> toolkit_;
};

}  // namespace supertile
