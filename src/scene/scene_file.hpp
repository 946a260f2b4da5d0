#pragma once

#include <span>
#include <string>

#include "base/resource.hpp"
#include "scene/scene.hpp"

namespace supertile {

/// The version of the scene format that this release writes and the newest that it reads.
constexpr int kSceneFormat = 1;

/// The scenes of `assets/gallery/`.
std::span<const Resource> embeddedGallery();

enum class FileKind : std::uint8_t { Rule, Scene, Keyframes };

/// What TOML text is meant to be, by its top-level keys. It is not parsed: its reader does that.
FileKind kindByKeys(std::string_view text, const std::string& origin);

/// Reads a scene file. What it leaves out gets its default, and a camera left out is fitted.
/// Throws InputError.
Shot parseScene(std::string_view text, const std::string& origin, Size defaultSize);

/// The settings, and the text of the rule unless it is a built-in one.
std::string writeScene(const Shot& shot);

}  // namespace supertile
