#include "base/text_file.hpp"

#include <fmt/format.h>
#include <supertile/error.hpp>

#include <array>
#include <cerrno>
#include <fstream>
#include <optional>
#include <system_error>

#include "base/encoding.hpp"

namespace supertile {
namespace {

/// From the byte-order mark, or else from the zero bytes that ASCII has in the wide encodings.
const char* encodingOf(std::string_view bytes) {
  using namespace std::string_view_literals;
  const auto zeroAt = [&](std::size_t i) { return i < bytes.size() && bytes[i] == '\0'; };
  if (zeroAt(0) && zeroAt(1)) return "UTF-32BE";
  if (zeroAt(2) && zeroAt(3)) return "UTF-32LE";
  if (bytes.starts_with("\xFF\xFE"sv) || zeroAt(1)) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF"sv) || zeroAt(0)) return "UTF-16BE";
  // Its bytes are all ASCII, and an escape sequence starts each stretch of Japanese.
  return bytes.find("\x1B$B") != std::string_view::npos ? "ISO-2022-JP" : "UTF-8";
}

}  // namespace

std::string decodeText(const std::string& bytes, const std::string& origin) {
  std::optional<std::string> decoded = toUtf8(bytes, encodingOf(bytes));
  if (!decoded && bytes.find('\0') == std::string::npos) decoded = fromCodePage(bytes, origin);
  if (!decoded || decoded->find('\0') != std::string::npos) {
    throw InputError(
        fmt::format("{}: this is not a text file in a known encoding. Save it as UTF-8.", origin));
  }
  std::string_view rest = *decoded;
  while (rest.starts_with("\xEF\xBB\xBF")) rest.remove_prefix(3);
  // Some editors end a file with Ctrl+Z.
  if (rest.ends_with('\x1A')) rest.remove_suffix(1);
  std::string text;
  for (std::size_t i = 0; i < rest.size(); ++i) {
    if (rest[i] != '\r' || !rest.substr(i + 1).starts_with('\n'))
      text += rest[i] == '\r' ? '\n' : rest[i];
  }
  return text;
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
