#pragma once

#include <string>
#include <string_view>

namespace supertile {

/// Empties the lines of Markdown fences in TOML that was pasted with them, and those of any prose
/// or other code around it. Throws InputError if there is TOML on both sides of a fence.
std::string withoutFences(std::string_view text, const std::string& origin);

}  // namespace supertile
