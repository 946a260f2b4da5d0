#include "base/text_file.hpp"

#include <fmt/format.h>
#include <supertile/error.hpp>

#include <algorithm>
#include <array>
#include <cerrno>
#include <fstream>
#include <optional>
#include <system_error>
#include <vector>

#include "base/text_decoder.hpp"
#include "base/toml/toml_scanner.hpp"

namespace supertile {
namespace {

/// The first of the rising `places` that is in no comment. In all formats that we read, a comment
/// runs from #, ; or // to the end of its line.
std::optional<std::size_t> firstOutsideComments(std::string_view text,
                                                const std::vector<std::size_t>& places) {
  std::size_t end = 0;
  bool comment = false;
  for (const std::size_t place : places) {
    while (end <= place) {
      const std::string_view rest = text.substr(end);
      comment = rest[0] == '#' || rest[0] == ';' || rest.starts_with("//");
      end += comment ? std::min(rest.find('\n'), rest.size())
                     : std::max<std::size_t>(1, tomlLiteralLength(rest));
    }
    if (!comment) return place;
  }
  return std::nullopt;
}

}  // namespace

std::string decodeText(const std::string& bytes, const std::string& origin) {
  auto [text, invalid] = TextDecoder().decode(bytes, true);
  if (text.find('\0') != std::string::npos)
    throw InputError(
        fmt::format("{}: this is not a text file in UTF-8. Save it as UTF-8.", origin));
  if (const std::optional<std::size_t> at = firstOutsideComments(text, invalid)) {
    const std::string_view before = std::string_view(text).substr(0, *at);
    throw InputError(fmt::format("{}:{}: this line is not valid UTF-8. Save the file as UTF-8.",
                                 origin, 1 + std::count(before.begin(), before.end(), '\n')));
  }
  std::size_t marks = 0;
  while (std::string_view(text).substr(marks).starts_with("\uFEFF")) marks += 3;
  text.erase(0, marks);
  // Some editors end a file with Ctrl+Z.
  if (text.ends_with('\x1A')) text.pop_back();
  return std::move(text);
}

std::string readTextFile(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  std::string bytes;
  std::array<char, 65536> block{};
  while (file && bytes.size() <= kMaxTextFileBytes) {
    file.read(block.data(), block.size());
    bytes.append(block.data(), static_cast<std::size_t>(file.gcount()));
  }
  if (bytes.size() > kMaxTextFileBytes) {
    throw InputError(
        fmt::format("{}: the file is larger than the limit of {} MiB. Is it the right one?",
                    path.string(), kMaxTextFileBytes >> 20U));
  }
  if (!file.eof()) {
    throw InputError(fmt::format("{}: cannot read it ({}). Give the path of a readable file.",
                                 path.string(), std::generic_category().message(errno)));
  }
  return decodeText(bytes, path.string());
}

}  // namespace supertile
