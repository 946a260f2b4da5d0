#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace supertile {

enum class ForeignFormat : std::uint8_t { Aifs, LSystem };

/// By the extension, .aifs or .l. Absent for any other.
std::optional<ForeignFormat> foreignFormatOf(const std::filesystem::path& path);
/// By the extension, or else by what the text looks like. Throws InputError if it is neither.
ForeignFormat guessForeignFormat(const std::filesystem::path& path, std::string_view text);

struct ImportedRule {
  std::string text;                  ///< Of a valid rule file.
  std::string entry;                 ///< The name of the one that it was made from.
  std::vector<std::string> entries;  ///< All of the file's.
};

/// Makes a rule of the entry with that name or number, from 1, or else of the first that is a
/// tiling. `origin` names the text in messages. Throws InputError, with the line and the reason.
ImportedRule importRule(std::string_view text, ForeignFormat format, const std::string& origin,
                        const std::optional<std::string>& name = std::nullopt);

}  // namespace supertile
