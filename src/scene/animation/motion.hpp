#pragma once

#include "scene/camera.hpp"

namespace supertile {

/// The camera the share `t` of the way from one view to another. The logarithm of the span changes
/// evenly, and the centre moves in proportion to the span itself, which makes the move a zoom about
/// one fixed point: whatever the narrower view shows stays on screen all the way.
Camera between(const Camera& from, const Camera& to, double t);

}  // namespace supertile
