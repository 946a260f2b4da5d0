#pragma once

#include "scene/scene_file.hpp"

namespace supertile {

/// Throws InputError for a syntax error.
FileKind kindOfFile(std::string_view text, const std::string& origin);

}  // namespace supertile
