#pragma once

#include "scene/scene.hpp"

namespace supertile {

/// The shot, window size included, that the window last showed. Absent if there is none. A file
/// that does not open is set aside with a note on standard error.
std::optional<Shot> loadLastScene();

/// Does nothing if there is nowhere to keep it: that must not disturb the user's work.
void saveLastScene(const Shot& shot);

}  // namespace supertile
