#include "scene/scene_file.hpp"

#include <fmt/format.h>

#include "scene/framing.hpp"
#include "scene/scene_table.hpp"

namespace supertile {

FileKind kindOfFile(std::string_view text, const std::string& origin) {
  const TomlReader file(text, origin);
  if (file.root().contains("keyframes") || file.root().contains("key")) return FileKind::Keyframes;
  return file.root().contains("scene") || file.root().contains("rule") ? FileKind::Scene
                                                                       : FileKind::Rule;
}

Shot parseScene(std::string_view text, const std::string& origin, Size defaultSize) {
  const TomlReader file(text, origin);
  requireVersion(file, "scene", kSceneFormat);
  std::vector<std::string> keys = sceneKeys();
  keys.emplace_back("scene");
  file.allowKeys(file.root(), keys);

  Shot shot{{}, {defaultSize}};
  applyTable(file, file.root(), shot);
  fitWhatIsMissing(shot, file.root().contains("center"), file.root().contains("span"),
                   file.root().contains("tile-size"));
  return shot;
}

std::string writeScene(const Shot& shot) {
  return fmt::format("scene = {}\n{}", kSceneFormat, writeTable(shot));
}

}  // namespace supertile
