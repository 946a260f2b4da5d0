#pragma once

#include "curve/drawn/generator.hpp"
#include "scene/animation/keyframe_tracks.hpp"

namespace supertile {

// What the window keeps from one start to the next. A file that does not open is set aside with a
// note on standard error. Saving does nothing if there is nowhere to keep it: that must not disturb
// the user's work.

/// The shot, window size included, that the window last showed. Absent if there is none.
std::optional<Shot> loadLastScene();
void saveLastScene(const Shot& shot);
/// Absent if there is no last scene. It validates no rule, so it is quick.
std::optional<bool> lastSceneHasRule(const Rule& rule);

/// The timeline's keyframes.
KeyframeTracks loadLastKeyframes();
void saveLastKeyframes(const KeyframeTracks& keys);

/// The curve editor's drawing, which may not be a rule yet.
Generator loadLastDrawing();
void saveLastDrawing(const Generator& generator);

/// The text of the L-system field, which may not be a rule yet.
std::optional<std::string> loadLastLSystem();
void saveLastLSystem(const std::string& text);

}  // namespace supertile
