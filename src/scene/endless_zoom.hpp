#pragma once

#include "curve/model.hpp"
#include "scene/scene.hpp"

namespace supertile {

/// One step of a zoom that never has to stop: multiplies the span by ten to the power `decades`.
/// At the limit, a plane set that is centred on its origin goes back by whole loops, which shows
/// the same picture. Any other view must turn round there, as must a zoom out of a seed once it is
/// small, and then this returns false.
bool zoomEndlessly(const Model& model, Scene& scene, double decades);

}  // namespace supertile
