#pragma once

#include <cstdint>
#include <filesystem>
#include <string_view>

namespace supertile {

/// What a file holds. All but the first can be a SOURCE.
enum class Content : std::uint8_t { Other, Rule, Scene, Keyframes, Png, Svg };

/// Judged by what is in the file, not by its name. A file with mistakes in it still counts as what
/// it was meant to be.
Content contentOf(const std::filesystem::path& file);

/// Of a picture whose name has that ending, in lower case.
inline Content contentOfPicture(std::string_view ending) {
  return ending == ".png" ? Content::Png : ending == ".svg" ? Content::Svg : Content::Other;
}

/// Throws InputError if a file of the format with this `ending`, such as ".csv", is to have a name
/// that promises another well-known format. Any other name will do.
void requireNameFor(const std::filesystem::path& file, std::string_view ending);

/// Such as "a rule".
std::string_view nameOf(Content content);

}  // namespace supertile
