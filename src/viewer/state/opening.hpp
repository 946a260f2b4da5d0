#pragma once

#include <algorithm>
#include <cmath>
#include <exception>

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
  std::vector<std::string> notes{};     ///< On what was guessed or left out, if it was imported.
  /// Why the rule file or the link does not open. The shot then only stands in for it.
  std::exception_ptr fault = nullptr;
  bool resumes = false;     ///< Whether it goes on from where the window last was.
  bool offersTour = false;  ///< Whether this is the user's first start.
  /// For a picture inside another's page: it has no controls, and keeps nothing.
  bool pictureOnly = false;
};

constexpr Size kWindowSize{1280, 720};

/// With the camera not yet fitted.
Shot papersPlaneSet();
/// The last scene, or else that plane set, shaded and growing.
Opening resumedOpening();
/// That of a link, with the keyframes of the last start.
Opening linkedOpening(const Shot& shot);

/// Rounds up, which undoes GLFW's rounding down from screen units to pixels.
inline Size scaledBy(Size size, double factor) {
  // More than the error of a scale that came as a float.
  constexpr double kSlack = 0.005;
  const auto scaled = [&](int side) { return static_cast<int>(std::ceil(side * factor - kSlack)); };
  return {scaled(size.width), scaled(size.height)};
}

/// The pixels that the window should start with on a screen of that content scale.
inline Viewport openingViewport(const Opening& opening, double contentScale) {
  Viewport viewport = opening.shot.viewport;
  if (!opening.sizeIsPixels) viewport.size = scaledBy(viewport.size, std::max(1.0, contentScale));
  if (!opening.isScene)
    viewport.scale = std::clamp(viewport.scale * contentScale, kLeastScale, kMostScale);
  return viewport;
}

}  // namespace supertile
