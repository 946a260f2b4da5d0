#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace supertile {

/// The keyword of the PNG text chunk that holds the scene.
constexpr std::string_view kSceneKeyword = "supertile";

/// Text as XML character data or as an attribute's value.
std::string xmlEscaped(std::string_view text);

/// The SVG element that holds a scene.
std::string sceneElement(std::string_view scene);

/// The text of the scene inside a PNG or SVG. Absent if the file is neither. Throws InputError if
/// it is one, but is damaged or has no scene.
std::optional<std::string> readEmbeddedScene(const std::filesystem::path& path);

/// The same for a file's first bytes, which for an SVG must reach past the scene.
std::optional<std::string> findEmbeddedScene(std::string_view bytes, const std::string& origin);

}  // namespace supertile
