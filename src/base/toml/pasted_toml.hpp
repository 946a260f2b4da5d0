#pragma once

#include <string>
#include <string_view>

namespace supertile {

/// Mends what pasting from a paper does to TOML, outside strings and comments and without moving
/// any line: curly quotes and wide spaces become plain, and a bare value with √, φ, π, °, × or −
/// gets quotes. A Markdown fence goes, with the prose around it. Throws InputError for a key of so
/// many parts that the parser would run out of stack.
std::string mendPastedToml(std::string_view text, const std::string& origin);

}  // namespace supertile
