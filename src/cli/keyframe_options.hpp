#pragma once

#include "cli/command.hpp"
#include "scene/animation.hpp"

namespace supertile {

/// Applies the scene options to every keyframe. `aimed` is the camera that they gave SOURCE. Throws
/// InputError for an option that would hold still what the keyframes are there to move.
void overrideKeyframes(const Arguments& arguments, const Camera& aimed,
                       std::vector<Keyframe>& keys);

}  // namespace supertile
