#include "output/text/csv.hpp"

namespace supertile {

std::string csvField(std::string_view text) {
  // A lone sign is a common name for a tile, and is no formula.
  const bool formula =
      text.size() > 1 && std::string_view("=+-@\t\r").find(text[0]) != std::string_view::npos;
  std::string field = formula ? "'" : "";
  for (const char c : text) field.append(c == '"' ? 2 : 1, c);
  return field.find_first_of(",\"\r\n") == std::string::npos ? field : '"' + field + '"';
}

}  // namespace supertile
