#include "substitution/text_file.hpp"

#include <fmt/format.h>

#include <array>
#include <cerrno>
#include <fstream>
#include <system_error>

#include "math/error.hpp"

namespace supertile {

std::string readTextFile(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  std::string text;
  std::array<char, 65536> block{};
  while (file && text.size() <= kMaxTextFileBytes) {
    file.read(block.data(), block.size());
    text.append(block.data(), static_cast<std::size_t>(file.gcount()));
  }
  if (text.size() > kMaxTextFileBytes) {
    throw InputError(
        fmt::format("{}: the file is larger than the limit of {} MiB. Is it the right one?",
                    path.string(), kMaxTextFileBytes >> 20U));
  }
  if (!file.eof()) {
    throw InputError(fmt::format("{}: cannot read it ({}). Give the path of a readable file.",
                                 path.string(), std::generic_category().message(errno)));
  }
  if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
  return text;
}

}  // namespace supertile
