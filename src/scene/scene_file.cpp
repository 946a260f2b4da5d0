#include "scene/scene_file.hpp"

#include <fmt/format.h>

#include "base/toml/toml_pieces.hpp"
#include "scene/framing.hpp"
#include "scene/scene_table.hpp"

namespace supertile {

FileKind kindOfFile(std::string_view text, const std::string& origin) {
  const TomlPieces file(text, origin, {"constants", "tiles", "patches", "key"});
  if (file.contains("keyframes") || file.contains("key")) return FileKind::Keyframes;
  return file.contains("scene") || file.contains("rule") ? FileKind::Scene : FileKind::Rule;
}

Shot parseScene(std::string_view text, const std::string& origin, Size defaultSize) {
  const TomlPieces pieces(text, origin, {});
  const TomlReader& file = pieces.first();
  requireVersion(file, "scene", kSceneFormat);
  std::vector<std::string> keys = sceneKeys();
  keys.emplace_back("scene");
  file.allowKeys(file.root(), keys);

  Shot shot{{}, {defaultSize}};
  applyTable(file, file.root(), shot);
  fitWhatIsMissing(shot, file.root().contains("center"), file.root().contains("span"), false);
  return shot;
}

std::string writeScene(const Shot& shot) {
  return fmt::format("scene = {}\n{}", kSceneFormat, writeTable(shot));
}

}  // namespace supertile
