#pragma once

#include "walk/path_projector.hpp"

namespace supertile {

/// Things drawn over a picture to explain it, in pixels.
struct Marks {
  struct Number {
    long value = 0;
    Vec middle;
    double height = 0;
  };

  std::vector<Polygon> lines;   ///< Open.
  std::vector<Polygon> solids;  ///< Of positive area.
  double lineWidth = 1;
  std::vector<Number> numbers{};  ///< If there are any, the lines are their strokes.

  [[nodiscard]] bool empty() const { return lines.empty() && solids.empty(); }
};

/// The width, in the scene's pixels, of the rim of background colour that keeps marks readable.
constexpr double kHalo = 2;

/// White or black, whichever shows better on the background.
Color markColor(const Scene& scene);

/// The scene with all of its curve, and faint if only a part of the curve is to be drawn over it.
Scene backdropOf(Scene scene);

/// The arrows, tile numbers and nested supertiles that the scene asks for. Arrows and numbers are
/// left out where tiles are too small for them, or the seed has over 20,000.
Marks marksOf(const Model& model, const Shot& shot, int level, double tileSize);

}  // namespace supertile
