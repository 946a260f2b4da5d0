#pragma once

#include <cstddef>
#include <filesystem>
#include <string>

namespace supertile {

constexpr std::size_t kMaxTextFileBytes = std::size_t{16} << 20U;

/// UTF-8 with plain line ends and no byte-order mark, from UTF-8, UTF-16, UTF-32 or a code page
/// that can be told safely, such as Windows-1252 or Shift JIS. Throws InputError for anything else.
std::string decodeText(const std::string& bytes, const std::string& origin);

/// The whole file, decoded in that way. Throws InputError if it cannot be read.
std::string readTextFile(const std::filesystem::path& path);

}  // namespace supertile
