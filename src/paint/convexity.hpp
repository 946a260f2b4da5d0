#pragma once

#include "curve/model.hpp"

namespace supertile {

inline bool isConvex(const Model& model, DirectedTile kind) {
  return !model.geometry().shape(kind).fractal &&
         std::abs(signedArea(model.hull(kind))) < model.geometry().shape(kind).area * (1 + 1e-6);
}

}  // namespace supertile
