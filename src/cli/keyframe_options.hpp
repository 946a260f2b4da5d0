#pragma once

#include "cli/command.hpp"
#include "scene/animation/keyframe_tracks.hpp"

namespace supertile {

/// Applies the scene options to every keyframe. `aimed` is the camera that they gave SOURCE. Throws
/// InputError for an option that would hold still what the keyframes are there to move.
KeyframeTracks withOptions(const KeyframeTracks& keys, const Arguments& arguments,
                           const Camera& aimed);

}  // namespace supertile
