#include "cli/scene_options.hpp"
namespace supertile {
Command viewCommand() {
  return {"view", "Open the window", Command::Source::Optional, withSceneOptions({}), nullptr};
}
}  // namespace supertile
