#pragma once

#include <array>

#include "base/color.hpp"

namespace supertile {

/// A colour in Björn Ottosson's Oklab, in which equal distances look about equally large.
struct Oklab {
  double lightness = 0;  ///< From 0 to 1.
  double a = 0;
  double b = 0;

  /// The hue is in degrees.
  static Oklab polar(double lightness, double chroma, double hue);
  [[nodiscard]] double chroma() const;
  [[nodiscard]] double hue() const;
};

Oklab oklabOf(Color color);

/// sRGB from 0 to 255. A colour that no screen shows loses chroma until one does.
std::array<double, 3> channelsOf(Oklab color);

}  // namespace supertile
