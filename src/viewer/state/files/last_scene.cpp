#include "viewer/state/files/last_scene.hpp"

#include <fmt/format.h>
#include <supertile/error.hpp>

#include <cstdio>

#include "base/text_file.hpp"
#include "base/toml/toml_reader.hpp"
#include "platform/process/user_folders.hpp"
#include "platform/writing/output_file.hpp"
#include "scene/animation/keyframe_file.hpp"
#include "scene/scene_file.hpp"
#include "substitution/catalogue.hpp"

namespace supertile {
namespace {

constexpr const char* kLastScene = "last-scene.toml";
constexpr const char* kLastKeyframes = "last-keyframes.toml";
constexpr const char* kLastDrawing = "last-drawing.toml";
constexpr const char* kLastLSystem = "last-l-system.txt";

/// `parse` takes the text and the name of the file.
template <class Result, class Parse>
Result loadState(const char* name, Parse parse) {
  std::filesystem::path path;
  std::error_code ignored;
  try {
    path = stateFolder() / name;
    if (std::filesystem::exists(path, ignored)) return parse(readTextFile(path), path.string());
  } catch (const InputError& error) {
    std::filesystem::rename(path, path.string() + ".unreadable", ignored);
    std::fprintf(stderr, "supertile: note: starting afresh, because %s\n", error.what());
  } catch (const RunError&) {
    return {};
  }
  return {};
}

/// With no text, the file goes.
void saveState(const char* name, Content content, const std::string& text) {
  try {
    makeFolder(stateFolder());
    if (text.empty()) std::filesystem::remove(stateFolder() / name);
    if (!text.empty()) saveText(stateFolder() / name, content, text);
  } catch (const std::runtime_error&) {
    return;
  }
}

Generator parseDrawing(const std::string& text, const std::string& origin) {
  const TomlReader file(text, origin);
  const toml::node& square = file.required(file.root(), "square", "the file");
  Generator generator{file.boolean(square, "square") ? Grid::Square : Grid::Triangular};
  for (const toml::node& entry :
       file.array(file.required(file.root(), "points", "the file"), "points")) {
    const toml::array& row = file.array(entry, "a point");
    file.requireCount(row, row.size(), 4, 4, "a point", "values");
    const GridPoint point{std::clamp(file.integer(row[0], "x"), -kGridReach, kGridReach),
                          std::clamp(file.integer(row[1], "y"), -kGridReach, kGridReach)};
    if (!generator.points.empty()) {
      if (point == generator.points.back() || generator.flips.size() == kMostSegments)
        file.fail(entry, "this point cannot follow the one before.");
      generator.flips.push_back({file.boolean(row[2], "round"), file.boolean(row[3], "over")});
    }
    generator.points.push_back(point);
  }
  return generator;
}

}  // namespace

std::optional<Shot> loadLastScene() {
  return loadState<std::optional<Shot>>(kLastScene,
                                        [](const std::string& text, const std::string& origin) {
                                          return parseScene(text, origin, {1280, 720});
                                        });
}

void saveLastScene(const Shot& shot) { saveState(kLastScene, Content::Scene, writeScene(shot)); }

std::optional<bool> lastSceneHasRule(const Rule& rule) {
  return loadState<std::optional<bool>>(
      kLastScene, [&](const std::string& text, const std::string& origin) {
        const TomlReader file(text, origin);
        if (const toml::node* own = file.root().get("rule-text"))
          return own->value<std::string>() == rule.text;
        return file.root()["rule"].value<std::string>() == builtinNameOf(rule);
      });
}

KeyframeTracks loadLastKeyframes() {
  return loadState<KeyframeTracks>(
      kLastKeyframes, [](const std::string& text, const std::string& origin) {
        KeyframeTracks keys;
        forEachKeyframe(text, origin, {{}, {{1280, 720}}},
                        [&](const Keyframe& key, std::string_view until) { keys.add(key, until); });
        return keys;
      });
}

void saveLastKeyframes(const KeyframeTracks& keys) {
  saveState(kLastKeyframes, Content::Keyframes,
            keys.empty() ? "" : writeKeyframes(keys, keys.at(0).shot.viewport.size));
}

Generator loadLastDrawing() { return loadState<Generator>(kLastDrawing, parseDrawing); }

void saveLastDrawing(const Generator& generator) {
  std::string text = fmt::format("square = {}\npoints = [\n", generator.grid == Grid::Square);
  for (std::size_t i = 0; i < generator.points.size(); ++i) {
    const Flip flip = i == 0 ? Flip{} : generator.flips[i - 1];
    text += fmt::format("  [{}, {}, {}, {}],\n", generator.points[i].x, generator.points[i].y,
                        flip.round, flip.over);
  }
  saveState(kLastDrawing, Content::Other, text + "]\n");
}

std::optional<std::string> loadLastLSystem() {
  return loadState<std::optional<std::string>>(
      kLastLSystem, [](const std::string& text, const std::string& /*origin*/) { return text; });
}

void saveLastLSystem(const std::string& text) { saveState(kLastLSystem, Content::Other, text); }

}  // namespace supertile
