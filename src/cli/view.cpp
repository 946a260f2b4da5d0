#include <filesystem>

#include "cli/scene_options.hpp"
#include "viewer/viewer.hpp"

namespace supertile {
namespace {

void view(const Arguments& arguments) {
  const Shot shot = shotFrom(arguments, {1280, 720});
  std::error_code ignored;
  const bool isRuleFile = arguments.source == shot.scene.rule->origin &&
                          std::filesystem::is_regular_file(shot.scene.rule->origin, ignored);
  runViewer(shot, isRuleFile ? arguments.source : std::nullopt);
}

}  // namespace

Command viewCommand() {
  return {"view", "Open the window (the default)", Command::Source::Optional, withSceneOptions({}),
          view};
}

}  // namespace supertile
