#pragma once

#include "curve/fractal_shapes.hpp"
#include "curve/model.hpp"

namespace supertile {

inline bool isConvex(const Model& model, DirectedTile kind) {
  return !model.geometry().shape(kind).fractal &&
         std::abs(signedArea(model.hull(kind))) < model.geometry().shape(kind).area * (1 + 1e-6);
}

/// Whether some tile with no outline covers little of its hull, as Lévy's dragon does, or is full
/// of holes. Supertiles then run through each other, and no polygon stands in for one.
inline bool hasLacyTiles(const Model& model) {
  // Of the hull.
  constexpr double kLeastShare = 0.25;
  constexpr double kSolidShare = 0.9;
  // Of the area. The ring of a disc is nearer, unless it is traced too coarsely for a thin one.
  constexpr double kMostRingError = 0.05;
  const std::vector<Shape<double>>& shapes = model.geometry().shapes;
  for (std::size_t tile = 0; tile < shapes.size(); ++tile) {
    const Shape<double>& shape = shapes[tile];
    const double share = shape.area / signedArea(shape.outline);
    if (!shape.fractal || share > kSolidShare) continue;
    const auto ringMisses = [&](double cells) {
      const double area = signedArea(model.fractals().ring(directedTile(tile), cells));
      return std::abs(area / shape.area - 1) > kMostRingError;
    };
    if (share < kLeastShare || (ringMisses(60) && ringMisses(200))) return true;
  }
  return false;
}

}  // namespace supertile
