#include <filesystem>

#include "cli/scene_options.hpp"
#include "viewer/viewer.hpp"

namespace supertile {
namespace {

void view(const Arguments& arguments) {
  const Source source = sourceWithOptions(arguments, {1280, 720});
  const std::string& origin = source.shot.scene.rule->origin;
  std::error_code ignored;
  const bool isRuleFile = !source.isScene && arguments.source == origin &&
                          std::filesystem::is_regular_file(origin, ignored);
  runViewer(
      {source.shot, source.isScene, source.keys, isRuleFile ? arguments.source : std::nullopt});
}

}  // namespace

Command viewCommand() {
  return {"view", "Open the window (the default)", Command::Source::Optional, withSceneOptions({}),
          view};
}

}  // namespace supertile
