#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace supertile {

/// Lowers ASCII letters only, whatever the locale.
std::string lowercase(std::string_view text);

std::string_view trimmed(std::string_view text);

/// The trimmed pieces between separators. There is always at least one.
std::vector<std::string_view> split(std::string_view text, char separator);

/// The text in quotes for a message, with its middle left out if it is long.
std::string inQuotes(std::string_view text);

/// Appends one character. A code that is none becomes U+FFFD.
void appendUtf8(std::string& text, char32_t code);

/// With U+FFFD for each byte that is not UTF-8, as those of a file's name may be.
std::string validUtf8(std::string_view text);

/// The text as a TOML string, quotes included. With `multiline`, line breaks stay as they are.
std::string tomlString(std::string_view text, bool multiline = false);

/// A sentence that names the nearest of `known`, or lists them if none is near.
std::string suggestion(std::string_view typed, const std::vector<std::string>& known);

/// Throws InputError for anything else than a whole number in the range.
int parseInteger(std::string_view text, int least, int most);

}  // namespace supertile
