#pragma once

#include <cstdint>
#include <vector>

#include "scene/camera.hpp"

namespace supertile {

/// Rows `top` up to but not including `top + rows`.
struct Strip {
  int top = 0;
  int rows = 0;
};

/// RGBA with 8 bits a channel and straight alpha, top row first, with no padding.
struct Image {
  Size size;
  std::vector<std::uint8_t> pixels;

  void resize(Size to) {
    size = to;
    pixels.resize(4 * static_cast<std::size_t>(to.width) * static_cast<std::size_t>(to.height));
  }
};

}  // namespace supertile
