#pragma once

#include "compat/layers.hpp"
#include "scene/level.hpp"

namespace supertile {

class FrameBuilder;

class Painter {
 public:
  Toolkit& toolkit(const Scene& scene);
  const Model& model(const Scene& scene) { return toolkit(scene).model(); }

  Frame frame(const Scene& scene, const Viewport& viewport);
  Frame frame(const Scene& scene, const Viewport& viewport, const LevelBlend& levels);
  Subject subject(const Scene& scene, const Viewport& viewport, int level);
  FrameBuilder& builder();

 private:
  std::shared_ptr<FrameBuilder> builder_;
  std::unique_ptr<Toolkit> toolkit_;
};

}  // namespace supertile
