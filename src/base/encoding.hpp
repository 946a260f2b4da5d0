#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace supertile {

/// The bytes as UTF-8. Absent if they are not valid in `encoding`, a name that iconv knows.
std::optional<std::string> toUtf8(std::string_view bytes, const char* encoding);

/// A TOML file that is not Unicode, as UTF-8. Its code page is guessed where that is safe: for
/// Western text, for Japanese in Shift JIS, and if only comments depend on it. Otherwise it throws
/// an InputError that names the line and the likely code pages. Absent if none fits.
std::optional<std::string> fromCodePage(std::string_view bytes, const std::string& origin);

}  // namespace supertile
