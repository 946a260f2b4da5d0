#pragma once

#include <array>

#include "base/color.hpp"

namespace supertile {

/// Colours from that of the least branch, at 0, to that of a trunk, at 1.
struct ShadeRamp {
  /// By power of the shade, red, green and blue from 0 to 255. Renderers evaluate a cubic faster
  /// than they can look colours up.
  std::array<std::array<float, 3>, 4> terms{};
  std::uint8_t alpha = 255;

  static ShadeRamp flat(Color color);
  [[nodiscard]] Color at(double shade) const;
};

struct ShadeRamps {
  ShadeRamp filled;
  ShadeRamp empty;  ///< It starts at the background.
};

/// Both leave the background's lightness in even steps, and keep their colour's alpha. The first
/// passes through the hue of the foreground, and stays ahead of the second.
ShadeRamps rampsOf(Color foreground, Color background);

}  // namespace supertile
