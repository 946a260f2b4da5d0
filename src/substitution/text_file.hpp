#pragma once

#include <cstddef>
#include <filesystem>
#include <string>

namespace supertile {

constexpr std::size_t kMaxTextFileBytes = std::size_t{16} << 20U;

/// The whole file without its byte-order mark. Throws InputError if it cannot be read.
std::string readTextFile(const std::filesystem::path& path);

}  // namespace supertile
