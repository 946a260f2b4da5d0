#pragma once

#include "scene/animation/keyframe_tracks.hpp"

namespace supertile {

/// What the window starts with.
struct Opening {
  Shot shot;
  /// A scene is shown with its own pixels. Otherwise lines and tiles follow the screen's content
  /// scale.
  bool isScene = false;
  bool sizeIsPixels = false;  ///< Otherwise it follows the content scale too.
  KeyframeTracks keys;
  std::optional<std::string> ruleFile;  ///< Reloaded whenever it is saved.
};

/// Opens the window, and returns when the user closes it. Throws RunError if it cannot open.
void runViewer(const Opening& opening);

}  // namespace supertile
