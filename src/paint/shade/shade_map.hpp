#pragma once

#include <cstdint>
#include <vector>

#include "scene/camera.hpp"

namespace supertile {

/// No side of a map is longer. OpenGL 4.3 promises textures of 16,384.
constexpr int kLongestShadeMap = 16'000;

/// Shades from 0 to 255 on a square grid, row after row. They are linear in between.
struct ShadeMap {
  Size size;
  std::vector<std::uint8_t> shades;
  Vec origin;          ///< Where the first lies in the picture, in pixels.
  double spacing = 1;  ///< In pixels, and at least 1.

  /// From 0 to 1. Past the edge it is that of the edge.
  [[nodiscard]] double at(Vec pixel) const {
    const Vec p = (pixel - origin) / spacing;
    const double x = std::clamp(p.x, 0.0, size.width - 1.001);
    const double y = std::clamp(p.y, 0.0, size.height - 1.001);
    const std::uint8_t* above = shades.data() + static_cast<std::ptrdiff_t>(y) * size.width +
                                static_cast<std::ptrdiff_t>(x);
    const auto along = [&](const std::uint8_t* row) {
      return row[0] + (row[1] - row[0]) * (x - std::floor(x));
    };
    return std::lerp(along(above), along(above + size.width), y - std::floor(y)) / 255;
  }
};

}  // namespace supertile
