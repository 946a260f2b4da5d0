#pragma once

#include "paint/raster/frame_builder.hpp"
#include "render/gpu/gpu_renderer.hpp"
#include "render/image.hpp"

namespace supertile {

/// How many rows of a large picture to draw at once: about 32 MB of pixels, rows' padding included.
inline int stripRowsFor(Size size) { return 8'400'000 / (size.width + 64); }

/// Draws shots into memory, with the OpenGL context that is current.
class OffscreenRenderer {
 public:
  explicit OffscreenRenderer(const Limits& limits) : renderer_(limits) {}

  void draw(const Shot& shot, Image& image) { draw(shot, {0, shot.viewport.size.height}, image); }

  void draw(const Shot& shot, Strip rows, Image& image) {
    renderer_.draw(builder_.frame(shot.scene, shot.viewport), rows, picture_);
    image.resize(picture_.size());
    picture_.download(image.pixels);
  }

 private:
  FrameBuilder builder_;
  Renderer renderer_;
  Picture picture_;
};

}  // namespace supertile
