#pragma once

#include <filesystem>

#include "gpu/renderer.hpp"
#include "output/image.hpp"
#include "scene/painter.hpp"

namespace supertile {

/// Draws shots into memory and files, with the OpenGL context that is current.
class Studio {
 public:
  explicit Studio(const Limits& limits) : renderer_(limits) {}

  void draw(const Shot& shot, Image& image);
  /// Draws in strips that go straight to disk, so the picture may be far larger than memory.
  void savePng(const Shot& shot, const std::filesystem::path& path);

 private:
  Painter painter_;
  Renderer renderer_;
  Picture picture_;
};

}  // namespace supertile
