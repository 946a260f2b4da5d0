#include "scene/scene_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <tuple>

#include "base/text.hpp"
#include "scene/framing.hpp"
#include "scene/settings.hpp"
#include "substitution/catalogue.hpp"

namespace supertile {
namespace {

/// From this one on, settings are written only where they are not at their defaults.
constexpr std::string_view kFirstNewerSetting = "edges-once";

/// Any plain value as the text that the command line would take. A list is joined with commas.
std::string textOf(const TomlReader& file, const toml::node& node, std::string_view what) {
  if (node.is_boolean()) return file.boolean(node, what) ? "true" : "false";
  if (!node.is_array()) return file.numberText(node, what);
  std::vector<std::string> items;
  for (const toml::node& item : *node.as_array()) items.push_back(file.numberText(item, what));
  return fmt::format("{}", fmt::join(items, ","));
}

std::shared_ptr<const Rule> ruleIn(const TomlReader& file, const toml::table& table) {
  const toml::node& node = file.required(table, "rule", "the scene");
  const std::string name = file.string(node, "rule");
  if (const toml::node* text = table.get("rule-text")) {
    // `string` refuses what is not text, but would copy what is.
    if (!text->is_string()) std::ignore = file.string(*text, "rule-text");
    const std::string& rule = text->as_string()->get();
    return file.at(*text, [&] { return ruleFromText(rule, name); });
  }
  return file.at(node, [&] { return builtinRule(name); });
}

}  // namespace

std::vector<std::string> sceneKeys() {
  std::vector<std::string> keys{"rule", "rule-text", "tile", "anchor"};
  for (const Setting& setting : settings()) keys.emplace_back(setting.name);
  return keys;
}

std::shared_ptr<const Rule> builtinRule(const std::string& name) {
  if (isBuiltinRule(name)) return loadRule(name);
  throw InputError(fmt::format("{} is not a built-in rule. Put your own in rule-text. {}",
                               inQuotes(name), suggestion(name, builtinRuleNames())));
}

void applyKeys(const KeyReader& with, Shot& shot) {
  Scene& scene = shot.scene;
  with("tile", [&](const std::string& name) { chooseSeed(scene, name); });
  with("anchor", [&](const std::string& path) {
    scene.anchor.clear();
    if (!path.empty())
      enterPlane(Model(scene.rule), scene, path == "auto" ? TilePath{} : parseTilePath(path));
  });
  for (const Setting& setting : settings()) {
    with(setting.name, [&](const std::string& text) { setting.read(shot, text); });
  }
}

void applyTable(const TomlReader& file, const toml::table& table, Shot& shot) {
  Scene& scene = shot.scene;
  const auto with = [&](std::string_view key, const ValueReader& read) {
    const toml::node* node = table.get(key);
    if (node == nullptr) return;
    const std::string text = textOf(file, *node, key);
    file.at(*node, [&] { read(text); });
  };
  if (!scene.rule || table.contains("rule") || table.contains("rule-text")) {
    scene.rule = ruleIn(file, table);
    chooseSeed(scene, scene.rule->defaultSeed);
  }
  applyKeys(with, shot);
  file.at(table.contains("level") ? *table.get("level") : table, [&] { requireConsistent(scene); });
}

std::string writeTable(const Shot& shot, const Shot* base) {
  const Scene& scene = shot.scene;
  const bool newRule = base == nullptr || base->scene.rule->text != scene.rule->text;
  const bool newSeed = newRule || base->scene.seed != scene.seed;
  const std::optional<std::string> builtin = builtinNameOf(*scene.rule);
  std::string text;
  if (newRule)
    text += fmt::format("rule = {}\n", tomlString(builtin.value_or(shortNameOf(*scene.rule))));
  if (newSeed) text += fmt::format("tile = {}\n", tomlString(scene.seed));
  if (newSeed ? scene.plane() : base->scene.anchor != scene.anchor)
    text += fmt::format("anchor = [{}]\n", fmt::join(scene.anchor, ", "));
  bool newer = false;
  for (const Setting& setting : settings()) {
    const std::string value = setting.write(shot);
    const bool reset = setting.resetByEarlier && value != setting.write({});
    if (base != nullptr && value == setting.write(*base) && !reset) continue;
    // So the first release opens every scene that uses nothing newer.
    newer = newer || setting.name == kFirstNewerSetting;
    if (base == nullptr && newer && value == setting.write({})) continue;
    text +=
        fmt::format("{} = {}\n", setting.name, setting.form.empty() ? value : tomlString(value));
  }
  if (newRule && !builtin) {
    // A rule can be large, so it is copied as seldom as possible.
    const std::string rule = tomlString(scene.rule->text, true);
    constexpr std::size_t kRoomForKeys = 64;  // The one here, and a file's first line.
    text.reserve(text.size() + rule.size() + kRoomForKeys);
    text.append("rule-text = ").append(rule).append("\n");
  }
  return text;
}

void requireVersion(const TomlReader& file, std::string_view key, int newest) {
  const toml::node& node = file.required(file.root(), key, "the file");
  const int version = file.integer(node, key);
  if (version < 1 || version > newest) {
    file.fail(node,
              fmt::format(
                  "this release reads {} format {} at most. Open the file with a newer supertile.",
                  key, newest));
  }
}

}  // namespace supertile
