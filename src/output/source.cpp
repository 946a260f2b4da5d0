#include "output/source.hpp"

#include "output/embedded_scene.hpp"
#include "scene/framing.hpp"
#include "scene/keyframe_file.hpp"
#include "scene/scene_file.hpp"
#include "substitution/catalogue.hpp"
#include "substitution/text_file.hpp"

namespace supertile {

Source openSource(const std::string& name, Size defaultSize) {
  const std::vector<std::string> builtin = builtinRuleNames();
  std::error_code ignored;
  if (std::find(builtin.begin(), builtin.end(), name) != builtin.end() ||
      !std::filesystem::exists(name, ignored)) {
    return {{sceneOf(loadRule(name)), {defaultSize}}};
  }
  if (const std::optional<std::string> scene = readEmbeddedScene(name))
    return {parseScene(*scene, name, defaultSize), true};
  const std::string text = readTextFile(name);
  const FileKind kind = kindOfFile(text, name);
  if (kind == FileKind::Scene) return {parseScene(text, name, defaultSize), true};
  if (kind == FileKind::Keyframes) {
    const std::vector<Keyframe> keys = parseKeyframes(text, name, {{}, {defaultSize}});
    return {keys.front().shot, true, keys};
  }
  return {{sceneOf(ruleFromText(text, name)), {defaultSize}}};
}

}  // namespace supertile
