#pragma once

#include <optional>

#include "paint/raster/frame_builder.hpp"
#include "render/renderer.hpp"

namespace supertile {

/// How many rows of a large picture to draw at once: about 32 MB of pixels, rows' padding included.
inline int stripRowsFor(Size size) { return 8'400'000 / (size.width + 64); }

/// Draws shots into memory. The strips of one shot share one frame.
class OffscreenRenderer {
 public:
  explicit OffscreenRenderer(Renderer& renderer) : renderer_(renderer) {}

  void draw(const Shot& shot, Image& image) { draw(shot, {0, shot.viewport.size.height}, image); }

  void draw(const Shot& shot, Strip rows, Image& image) {
    if (shot_ != shot) {
      frame_ = builder_.frame(shot.scene, shot.viewport);
      shot_ = shot;
    }
    renderer_.draw(frame_, rows);
    renderer_.read(image);
  }

 private:
  Renderer& renderer_;
  FrameBuilder builder_;
  std::optional<Shot> shot_;
  RasterFrame frame_;
};

}  // namespace supertile
