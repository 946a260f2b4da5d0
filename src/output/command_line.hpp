#pragma once

#include "scene/scene.hpp"

namespace supertile {

/// A `render` command for a POSIX shell that draws the shot. Throws InputError if its rule is
/// neither built in nor the same as its file.
std::string renderCommandFor(const Shot& shot);

}  // namespace supertile
