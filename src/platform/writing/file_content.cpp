#include "platform/writing/file_content.hpp"

#include <fmt/format.h>
#include <supertile/error.hpp>

#include <array>
#include <fstream>
#include <string>

#include "base/text.hpp"
#include "base/text_file.hpp"

namespace supertile {
namespace {

constexpr std::array<std::pair<std::string_view, Content>, 9> kTellingKeys{{
    {"keyframes", Content::Keyframes},
    {"key", Content::Keyframes},
    {"scene", Content::Scene},
    {"rule", Content::Scene},
    {"rule-text", Content::Scene},
    {"expansion", Content::Rule},
    {"constants", Content::Rule},
    {"tiles", Content::Rule},
    {"letters", Content::Rule},
}};

/// By the first line that sets a key, or opens a table, that only one sort of file has.
Content contentOfToml(std::string_view text) {
  while (!text.empty()) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    line.remove_prefix(std::min(line.size(), line.find_first_not_of(" \t[\"'")));
    const std::string_view key = line.substr(0, line.find_first_of(" \t=.]\"'\xC2"));
    const std::size_t next = line.find_first_not_of(" \t\"'\xC2\xA0", key.size());
    if (next == std::string_view::npos || next != line.find_first_of("=.]")) continue;
    for (const auto& [telling, content] : kTellingKeys) {
      if (key == telling) return content;
    }
  }
  return Content::Other;
}

}  // namespace

Content contentOf(const std::filesystem::path& file) {
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(file, error);
  if (error) return Content::Other;
  const auto firstBytes = [&](std::uintmax_t most) {
    std::string bytes(static_cast<std::size_t>(std::min(size, most)), '\0');
    std::ifstream(file, std::ios::binary).read(bytes.data(), std::ssize(bytes));
    return bytes;
  };
  const std::string head = firstBytes(1024);
  if (head.starts_with("\x89PNG")) return Content::Png;
  if (trimmed(head).starts_with('<') && head.find("<svg") != std::string::npos) return Content::Svg;
  if (size > kMaxTextFileBytes) return Content::Other;
  const std::string bytes = firstBytes(size);
  try {
    return contentOfToml(decodeText(bytes, file.string()));
  } catch (const InputError&) {
    return contentOfToml(bytes);
  }
}

void requireNameFor(const std::filesystem::path& file, std::string_view ending) {
  constexpr std::array kWellKnown{".csv",  ".eps",  ".gif",  ".jpeg", ".jpg", ".json",
                                  ".mp4",  ".npy",  ".ods",  ".pdf",  ".png", ".svg",
                                  ".toml", ".webm", ".webp", ".xls",  ".xlsx"};
  const std::string own = lowercase(file.extension().string());
  if (own == ending || std::find(kWellKnown.begin(), kWellKnown.end(), own) == kWellKnown.end())
    return;
  throw InputError(
      fmt::format("{} is named as a {} file, but would not hold one. End the name in {}.",
                  inQuotes(file.string()), own, ending));
}

std::string_view nameOf(Content content) {
  constexpr std::array<std::string_view, 6> kNames{"something else", "a rule", "a scene",
                                                   "keyframes",      "a PNG",  "an SVG"};
  return kNames[static_cast<std::size_t>(content)];
}

}  // namespace supertile
