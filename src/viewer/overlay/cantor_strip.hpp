#pragma once

#include "curve/model.hpp"
#include "scene/scene.hpp"

namespace supertile {

/// The first steps of the Cantor set along the bottom of the window, to the right of `left`.
/// Dragging along it sets the scene's t.
void showCantorStrip(const Model& model, const CantorSet& cantor, Scene& scene, float left);

}  // namespace supertile
