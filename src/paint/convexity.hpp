#pragma once

#include "curve/model.hpp"

namespace supertile {

inline bool isConvex(const Model& model, DirectedTile kind) {
  return !model.geometry().shape(kind).fractal &&
         std::abs(signedArea(model.hull(kind))) < model.geometry().shape(kind).area * (1 + 1e-6);
}

/// Whether some tile with no outline covers little of its hull, as Lévy's dragon does. Supertiles
/// then run through each other, and no polygon stands in for one.
inline bool hasLacyTiles(const Model& model) {
  constexpr double kLeastShare = 0.25;
  const std::vector<Shape<double>>& shapes = model.geometry().shapes;
  return std::any_of(shapes.begin(), shapes.end(), [](const Shape<double>& shape) {
    return shape.fractal && shape.area < kLeastShare * signedArea(shape.outline);
  });
}

}  // namespace supertile
