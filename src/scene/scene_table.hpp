#pragma once

#include <functional>

#include "base/toml/toml_reader.hpp"
#include "scene/scene.hpp"

namespace supertile {

/// The keys that `applyTable` reads.
std::vector<std::string> sceneKeys();

/// Throws InputError for any other name, since a scene may come from anywhere and must never make
/// the program read a file.
std::shared_ptr<const Rule> builtinRule(const std::string& name);

using ValueReader = std::function<void(const std::string&)>;
/// Hands a key's value to the reader if there is one, and adds its place to any error.
using KeyReader = std::function<void(std::string_view, const ValueReader&)>;

/// Changes the shot's seed, anchor and settings to those that are given.
void applyKeys(const KeyReader& with, Shot& shot);

/// Changes the shot's rule, seed, anchor and settings to those that the table gives.
/// Throws InputError.
void applyTable(const TomlReader& file, const toml::table& table, Shot& shot);

/// Those keys with their values, one to a line. With `base`, only where they differ from it.
std::string writeTable(const Shot& shot, const Shot* base = nullptr);

/// Throws InputError unless the file has `key` with a version that this release reads.
void requireVersion(const TomlReader& file, std::string_view key, int newest);

}  // namespace supertile
