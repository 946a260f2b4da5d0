#include "output/source.hpp"

#include "scene/framing.hpp"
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
  const std::string text = readTextFile(name);
  if (isScene(text, name)) return {parseScene(text, name, defaultSize), true};
  return {{sceneOf(ruleFromText(text, name)), {defaultSize}}};
}

}  // namespace supertile
