#pragma once

#include "scene/animation/keyframe_tracks.hpp"

namespace supertile {

struct Source {
  Shot shot;
  bool isScene = false;   ///< Otherwise it was a rule, and the rest of the shot is defaults.
  KeyframeTracks keys{};  ///< If it was a keyframe file. The shot is then the first.
};

/// Opens a built-in rule, a rule, scene or keyframe file, or a picture with a scene inside. Throws
/// InputError.
Source openSource(const std::string& name, Size defaultSize);
/// The same without the keyframes, which are only checked.
Source openStill(const std::string& name, Size defaultSize);

}  // namespace supertile
