#pragma once

#include "base/toml/toml_reader.hpp"
#include "scene/scene.hpp"

namespace supertile {

/// The keys that `applyTable` reads.
std::vector<std::string> sceneKeys();

/// Changes the shot's rule, seed, anchor and settings to those that the table gives.
/// Throws InputError.
void applyTable(const TomlReader& file, const toml::table& table, Shot& shot);

/// Those keys with their values, one to a line. With `base`, only where they differ from it.
std::string writeTable(const Shot& shot, const Shot* base = nullptr);

/// Throws InputError unless the file has `key` with a version that this release reads.
void requireVersion(const TomlReader& file, std::string_view key, int newest);

}  // namespace supertile
