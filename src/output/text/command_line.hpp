#pragma once

#include "scene/scene.hpp"

namespace supertile {

/// The text as one word for a POSIX shell or fish, in single quotes if it needs them.
std::string shellWord(std::string_view text);

/// A `render` command for a POSIX shell that draws the shot. Throws InputError if its rule is
/// neither built in nor the same as its file.
std::string renderCommandFor(const Shot& shot);

}  // namespace supertile
