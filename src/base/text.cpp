#include "base/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <supertile/error.hpp>

#include <algorithm>
#include <bit>
#include <charconv>
#include <numeric>

namespace supertile {
namespace {

/// Insertions, deletions, replacements and swaps of neighbours.
std::size_t editDistance(const std::string& a, const std::string& b) {
  std::vector<std::size_t> older(b.size() + 1);
  std::vector<std::size_t> old(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    older.swap(old);
    old.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
  }
  return row.back();
}

bool continuesCharacter(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

/// The length of the character that the text starts with, or 0 if that is not UTF-8.
std::size_t utf8Length(std::string_view text) {
  const auto first = static_cast<unsigned char>(text[0]);
  const auto bytes = static_cast<std::size_t>(std::max(1, std::countl_one(first)));
  char32_t code = first & (0xFFU >> bytes);
  for (const char byte : text.substr(1, bytes - 1))
    code = code << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
  std::string encoded;
  appendUtf8(encoded, code);
  return encoded.size() == bytes && text.starts_with(encoded) ? bytes : 0;
}

}  // namespace

std::string lowercase(std::string_view text) {
  std::string result(text);
  for (char& c : result) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return result;
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view kSpace = " \t\r\n";
  const std::size_t first = text.find_first_not_of(kSpace);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(kSpace) - first + 1);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  while (true) {
    const std::size_t end = text.find(separator);
    pieces.push_back(trimmed(text.substr(0, end)));
    if (end == std::string_view::npos) return pieces;
    text.remove_prefix(end + 1);
  }
}

std::string inQuotes(std::string_view text) {
  if (text.size() <= 100) return fmt::format("\"{}\"", text);
  std::size_t head = 48;
  std::size_t tail = text.size() - 48;
  while (head > 0 && continuesCharacter(text[head])) --head;
  while (tail < text.size() && continuesCharacter(text[tail])) ++tail;
  return fmt::format("\"{}...{}\"", text.substr(0, head), text.substr(tail));
}

void appendUtf8(std::string& text, char32_t code) {
  if (code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) code = 0xFFFD;
  const unsigned more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>((more == 0 ? 0 : 0xFF80U >> more) | (code >> (6 * more)));
  for (unsigned i = more; i-- > 0;) text += static_cast<char>(0x80U | ((code >> (6 * i)) & 0x3FU));
}

std::string validUtf8(std::string_view text) {
  std::string valid;
  while (!text.empty()) {
    const std::size_t bytes = utf8Length(text);
    valid += bytes > 0 ? text.substr(0, bytes) : "\uFFFD";
    text.remove_prefix(std::max<std::size_t>(bytes, 1));
  }
  return valid;
}

std::string tomlString(std::string_view text, bool multiline) {
  const auto isControl = [](char c) { return static_cast<unsigned char>(c) < 0x20 || c == 0x7F; };
  const bool plain = std::none_of(text.begin(), text.end(),
                                  [&](char c) { return isControl(c) && c != '\n' && c != '\t'; });
  if (multiline && plain && text.find("'''") == std::string_view::npos)
    return fmt::format("'''\n{}'''", text);
  std::string result = "\"";
  for (const char byte : validUtf8(text)) {
    if (byte == '"' || byte == '\\') result += '\\';
    result +=
        isControl(byte) ? fmt::format("\\u{:04X}", static_cast<int>(byte)) : std::string(1, byte);
  }
  return result + '"';
}

std::string suggestion(std::string_view typed, const std::vector<std::string>& known) {
  constexpr std::size_t kLongest = 64;
  constexpr std::size_t kMostListed = 16;
  const std::string wanted = lowercase(typed.substr(0, kLongest));
  const std::string* best = nullptr;
  std::size_t least = wanted.size() / 3 + 2;
  for (const std::string& name : known) {
    const std::string candidate = lowercase(name.substr(0, kLongest));
    std::size_t distance = editDistance(wanted, candidate);
    if (distance >= std::max(wanted.size(), candidate.size())) continue;
    const bool sharesStart = candidate.starts_with(wanted) || wanted.starts_with(candidate);
    if (sharesStart && std::min(wanted.size(), candidate.size()) >= 3) {
      distance = std::min<std::size_t>(distance, 2);
    }
    if (distance < least) {
      least = distance;
      best = &name;
    }
  }
  if (best != nullptr) return fmt::format("Did you mean {}?", inQuotes(*best));
  const auto end = known.begin() + static_cast<std::ptrdiff_t>(std::min(known.size(), kMostListed));
  return fmt::format("Choose from: {}{}.", fmt::join(known.begin(), end, ", "),
                     end == known.end() ? "" : " and more");
}

int parseInteger(std::string_view text, int least, int most) {
  std::string digits(trimmed(text));
  if (constexpr std::string_view kMinus = "−"; digits.starts_with(kMinus))
    digits.replace(0, kMinus.size(), "-");
  int value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (error != std::errc() || end != digits.data() + digits.size() || value < least ||
      value > most) {
    throw InputError(fmt::format("{} is out of range. Give a whole number from {} to {}.",
                                 inQuotes(text), least, most));
  }
  return value;
}

}  // namespace supertile
