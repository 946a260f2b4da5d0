#include "base/toml/markdown_fence.hpp"

#include <fmt/format.h>
#include <supertile/error.hpp>

#include <algorithm>
#include <optional>

#include "base/text.hpp"
#include "base/toml/toml_scanner.hpp"

namespace supertile {
namespace {

bool isFence(std::string_view line) { return line.starts_with("```") || line.starts_with("~~~"); }

/// Whether the line is a header, or starts with a key and an equals sign.
bool looksLikeToml(std::string_view line) {
  constexpr std::string_view kKey =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-.\"'";
  if (line.starts_with('[')) return trimmed(line.substr(0, line.find('#'))).ends_with(']');
  const std::size_t end = line.find_first_not_of(kKey);
  const std::size_t sign = line.find_first_not_of(" \t\u00a0", end);
  return end > 0 && sign != std::string_view::npos && line[sign] == '=';
}

/// Where the line that starts at `at` ends, or the last line of a string that starts in it.
std::size_t endOfStatementLine(std::string_view text, std::size_t at) {
  while (at < text.size() && text[at] != '\n')
    at += std::max<std::size_t>(1, tomlLiteralLength(text.substr(at)));
  return at;
}

}  // namespace

std::string withoutFences(std::string_view text, const std::string& origin) {
  if (text.find("```") == std::string_view::npos && text.find("~~~") == std::string_view::npos)
    return std::string(text);
  const auto linesBefore = [&](std::size_t at) {
    const std::string_view before = text.substr(0, at);
    return static_cast<std::size_t>(std::count(before.begin(), before.end(), '\n'));
  };
  std::size_t lastFence = 0;
  std::size_t blockStart = 0;
  std::optional<std::size_t> start;
  std::optional<std::size_t> end;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t lineEnd = std::min(text.find('\n', at), text.size());
    const std::string_view line = trimmed(text.substr(at, lineEnd - at));
    if (isFence(line)) {
      if (start && !end) end = at;
      lastFence = at;
      blockStart = lineEnd;
    } else if (looksLikeToml(line)) {
      if (end) {
        throw InputError(fmt::format(
            "{}:{}: this is a Markdown fence, with TOML before it and after it. Keep one block, "
            "or remove the fence's lines.",
            origin, linesBefore(lastFence) + 1));
      }
      start = blockStart;
    }
    at = (start && !end ? endOfStatementLine(text, at) : lineEnd) + 1;
  }
  const std::size_t first = start.value_or(text.size());
  return std::string(linesBefore(first), '\n') +
         std::string(text.substr(first, end.value_or(text.size()) - first));
}

}  // namespace supertile
