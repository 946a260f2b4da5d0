#include "cli/scene_options.hpp"
#include "viewer/viewer.hpp"

namespace supertile {

Command viewCommand() {
  return {"view", "Open the window (the default)", Command::Source::Optional, withSceneOptions({}),
          [](const Arguments& arguments) {
            runViewer(shotFrom(arguments, {1280, 720}));
          }};
}

}  // namespace supertile
