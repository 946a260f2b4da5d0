#include "output/source.hpp"

#include <fmt/format.h>

#include "base/text_file.hpp"
#include "output/embedded_scene.hpp"
#include "scene/animation/keyframe_file.hpp"
#include "scene/framing.hpp"
#include "scene/scene_file.hpp"
#include "scene/scene_link.hpp"
#include "substitution/catalogue.hpp"
#include "substitution/import/import.hpp"

namespace supertile {
namespace {

Source opened(const std::string& name, Size defaultSize, bool withKeys) {
  if (const std::optional<std::string_view> fragment = fragmentOfLink(name))
    return {parseLink(*fragment, {{}, {defaultSize}}), true};
  std::error_code ignored;
  if (isBuiltinRule(name) || !std::filesystem::exists(name, ignored)) {
    return {{sceneOf(loadRule(name)), {defaultSize}}};
  }
  if (const std::optional<std::string> scene = readEmbeddedScene(name))
    return {parseScene(*scene, name, defaultSize), true};
  const std::string text = readTextFile(name);
  const FileKind kind = foreignFormatOf(name, text) ? FileKind::Rule : kindByKeys(text, name);
  if (kind == FileKind::Scene) return {parseScene(text, name, defaultSize), true};
  if (kind == FileKind::Keyframes) {
    Source source{{}, true};
    forEachKeyframe(text, name, {{}, {defaultSize}},
                    [&](const Keyframe& key, std::string_view until) {
                      if (!source.shot.scene.rule) source.shot = key.shot;
                      if (withKeys) source.keys.add(key, until);
                    });
    return source;
  }
  OpenedRule rule = openRuleText(text, name);
  return {{sceneOf(rule.rule), {defaultSize}}, false, {}, std::move(rule.notes)};
}

Source withNotesPrinted(Source source) {
  printNotes(source.notes);
  return source;
}

}  // namespace

Source readSource(const std::string& name, Size defaultSize) {
  return opened(name, defaultSize, true);
}

Source openSource(const std::string& name, Size defaultSize) {
  return withNotesPrinted(readSource(name, defaultSize));
}

Source openStill(const std::string& name, Size defaultSize) {
  return withNotesPrinted(opened(name, defaultSize, false));
}

void printNotes(const std::vector<std::string>& notes) {
  for (const std::string& note : notes) fmt::print(stderr, "supertile: note: {}\n", note);
}

}  // namespace supertile
