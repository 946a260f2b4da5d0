#include "compat/file_kind.hpp"

#include "base/toml/toml_pieces.hpp"

namespace supertile {

FileKind kindOfFile(std::string_view text, const std::string& origin) {
  const TomlPieces parsed(text, origin, {"constants", "tiles", "patches", "key"});
  return kindByKeys(text, origin);
}

}  // namespace supertile
