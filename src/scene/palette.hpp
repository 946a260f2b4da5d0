#pragma once

#include <array>
#include <span>

#include "scene/scene.hpp"

namespace supertile {

/// Colours that go together. In each, ink and background differ strongly in lightness.
struct Palette {
  std::string_view name;
  Color foreground;
  Color background;
  Color outline;
  /// For shading, from twigs to trunks. Where they are empty, ramps are derived from the colours.
  std::span<const Color> filled{};
  std::span<const Color> empty{};

  void applyTo(Scene& scene) const {
    scene.foreground = foreground;
    scene.background = background;
    scene.outlineColor = outline;
    scene.ramp = scene.emptyRamp = {};
  }
};

std::span<const Palette> palettes();
std::vector<std::string> paletteNames();
/// Throws InputError.
const Palette& paletteNamed(std::string_view name);

/// Sets tiles of one colour apart, with outlines in the colour of the background if there is one.
inline void outlineTiles(Scene& scene) {
  scene.outlines = true;
  if (scene.background.alpha == 255) scene.outlineColor = scene.background;
}

/// Premultiplied red, green, blue and alpha, from 0 to 1.
using PremultipliedColor = std::array<double, 4>;

PremultipliedColor premultiplied(Color color);

/// The tile's own colour, or else one that stands out from those of its neighbours in the file.
Color tileColor(const Rule& rule, std::size_t tile);

/// One of a sequence in which each stands out from its neighbours.
Color distinctColor(std::size_t number);

/// The colour at `t` along the curve, if the scene has no ramp. It repeats with period 1.
PremultipliedColor gradientAt(double t);

}  // namespace supertile
