#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace supertile {

struct Rule;

enum class ForeignFormat : std::uint8_t { Aifs, LSystem };

/// By the extension, .aifs or .l. Absent for any other.
std::optional<ForeignFormat> foreignFormatOf(const std::filesystem::path& path);
/// By the extension, or else by what the text looks like. Absent for a file of this program's.
std::optional<ForeignFormat> foreignFormatOf(const std::filesystem::path& path,
                                             std::string_view text);
/// The same for a text that must be foreign. Throws InputError if it looks like neither format.
ForeignFormat guessForeignFormat(const std::filesystem::path& path, std::string_view text);

struct ImportedRule {
  std::string text;                  ///< Of a valid rule file.
  std::string entry;                 ///< The name of the one that it was made from.
  std::vector<std::string> entries;  ///< All of the file's.
  /// On all that was guessed or left out. Each starts with the file and the line.
  std::vector<std::string> notes;
};

/// Makes a rule of the entry with that name or number, from 1, or else of the first that is a
/// tiling. `origin` names the text in messages. Throws InputError, with the line and the reason.
ImportedRule importRule(std::string_view text, ForeignFormat format, const std::string& origin,
                        const std::optional<std::string>& name = std::nullopt);

/// The same for a text in either format. For a rule file that lists children under two parents, it
/// gives one in which each has one.
ImportedRule importAnyRule(std::string_view text, const std::string& path,
                           const std::optional<std::string>& name);

struct OpenedRule {
  std::shared_ptr<const Rule> rule;
  std::vector<std::string> notes;  ///< As in ImportedRule.
};

/// The rule in the text of the file at `path`, which is imported if it is foreign. Throws
/// InputError.
OpenedRule openRuleText(std::string_view text, const std::string& path);

}  // namespace supertile
