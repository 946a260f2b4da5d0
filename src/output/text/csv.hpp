#pragma once

#include <string>
#include <string_view>

namespace supertile {

/// A user's text as one CSV field. It is quoted where it must be, and gets a leading apostrophe
/// where a spreadsheet would run it as a formula.
std::string csvField(std::string_view text);

}  // namespace supertile
