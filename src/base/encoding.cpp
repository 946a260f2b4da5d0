#include "base/encoding.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <iconv.h>
#include <supertile/error.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <vector>

#include "base/text.hpp"
#include "base/toml/toml_scanner.hpp"

namespace supertile {
namespace {

unsigned byteAt(std::string_view bytes, std::size_t i) {
  return i < bytes.size() ? static_cast<unsigned char>(bytes[i]) : 0U;
}

bool within(unsigned byte, unsigned low, unsigned high) { return byte >= low && byte <= high; }
bool isHigh(char byte) { return static_cast<unsigned char>(byte) >= 0x80; }
bool isAsciiLetter(unsigned byte) { return within(byte | 0x20U, 'a', 'z'); }

struct CodePage {
  std::string_view name;
  const char* iconvName;
  bool doubleByte;
  /// Whether a character, by its first two bytes, is one of those that most text is made of.
  bool (*isCommon)(unsigned lead, unsigned trail);
};

/// Where several fit equally well, the one with the fewer common characters is the likelier.
constexpr std::array<CodePage, 9> kCodePages{{
    {"Shift JIS", "CP932", true, [](unsigned a, unsigned) { return within(a, 0x81, 0x98); }},
    {"EUC-KR", "CP949", true,
     [](unsigned a, unsigned b) {
       return (within(a, 0xB0, 0xC8) || within(a, 0xA1, 0xA3)) && b > 0xA0;
     }},
    {"EUC-JP", "EUC-JP", true,
     [](unsigned a, unsigned) { return within(a, 0xA1, 0xA6) || within(a, 0xB0, 0xCF); }},
    {"GBK", "GB18030", true,
     [](unsigned a, unsigned b) {
       return (within(a, 0xA1, 0xA3) || a == 0xA6 || within(a, 0xB0, 0xD7)) && b > 0xA0;
     }},
    {"Big5", "BIG5", true, [](unsigned a, unsigned) { return within(a, 0xA1, 0xC6); }},
    {"Windows-1251", "WINDOWS-1251", false, [](unsigned a, unsigned) { return a >= 0xE0; }},
    {"KOI8-R", "KOI8-R", false, [](unsigned a, unsigned) { return within(a, 0xC0, 0xDF); }},
    {"Windows-1253", "WINDOWS-1253", false,
     [](unsigned a, unsigned) { return within(a, 0xDC, 0xFE); }},
    {"Windows-1250", "WINDOWS-1250", false,
     [](unsigned a, unsigned) { return within(a, 0x9A, 0xBF) || within(a, 0xE6, 0xF3); }},
}};

/// The share of the characters beyond ASCII that are common ones.
double commonShare(std::string_view bytes, const CodePage& page) {
  double common = 0;
  double all = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    if (!isHigh(bytes[i])) continue;
    ++all;
    if (page.isCommon(byteAt(bytes, i), byteAt(bytes, i + 1))) ++common;
    if (page.doubleByte) ++i;
  }
  // Text in any double-byte page has about as many bytes in these ranges by chance.
  constexpr double kSingleByteDoubt = 0.9;
  return common / all * (page.doubleByte ? 1 : kSingleByteDoubt);
}

/// Whether a run of bytes beyond ASCII belongs to another alphabet than the Western one: a word
/// with no ASCII letter, as in Cyrillic or Greek, or a sign inside a word, as Polish letters would
/// be.
bool isForeignRun(std::string_view run, unsigned before, unsigned after) {
  if (isAsciiLetter(before) && isAsciiLetter(after))
    return run.find_first_of("\x9F\xB3\xB9\xBE\xBF") != std::string_view::npos;
  if (isAsciiLetter(before) || isAsciiLetter(after)) return false;
  constexpr std::string_view kNeverAlone = "\xE2\xE3\xEB\xEC\xEE\xEF\xF0\xF5\xFB\xFD\xFE\xFF";
  return run.size() >= 3 || (run.size() == 1 && kNeverAlone.find(run[0]) != std::string_view::npos);
}

/// Whether a run of bytes beyond ASCII could stand between two others in Windows-1252.
bool isWesternRun(std::string_view run, unsigned before, unsigned after) {
  const auto isLetter = [](char byte) {
    return (static_cast<unsigned char>(byte) >= 0xC0 && byte != '\xD7' && byte != '\xF7') ||
           std::string_view("\x8A\x8C\x8E\x9A\x9C\x9E").find(byte) != std::string_view::npos;
  };
  const auto isSmall = [](char byte) { return static_cast<unsigned char>(byte) >= 0xDF; };
  // Unassigned bytes, and signs that are far more often half of an East Asian character.
  if (run.find_first_of("\x81\x82\x83\x87\x88\x89\x8B\x8D\x8F\x90\x98\x9D\xA4\xA6\xA8\xAF\xB8") !=
      std::string_view::npos)
    return false;
  if (run.size() == 1) return !isForeignRun(run, before, after);
  if (run.find_first_not_of(run[0]) == std::string_view::npos) return true;
  const auto letters = std::count_if(run.begin(), run.end(), isLetter);
  if (letters > 3) return false;
  if (run.find('\xA0') != std::string_view::npos) return true;
  const bool inWord = isAsciiLetter(before) || isAsciiLetter(after);
  const bool punctuated = run.find_first_of("\x84\x85\x91\x92\x93\x94\x96\x97\xAB\xBB\xA1\xBF") !=
                          std::string_view::npos;
  if (letters == 0) return inWord || within(before, '0', '9');
  if (letters < std::ssize(run)) return inWord && punctuated;
  return (isAsciiLetter(before) && isAsciiLetter(after)) ||
         (inWord && std::all_of(run.begin() + 1, run.end(), isSmall));
}

template <class Visit>
void forEachRun(std::string_view bytes, Visit visit) {
  for (std::size_t at = 0, end = 0; at < bytes.size(); at = end + 1) {
    for (end = at; end < bytes.size() && isHigh(bytes[end]);) ++end;
    if (end > at) visit(bytes.substr(at, end - at), byteAt(bytes, at - 1), byteAt(bytes, end));
  }
}

/// Half of all kanji in Shift JIS read as a curly quote, a dash or one of three capitals, and then
/// an ASCII character. Whether such a byte stands where Western text would not have it.
bool hasStrayKanji(std::string_view line) {
  const auto holds = [&](std::string_view any) {
    return line.find_first_of(any) != std::string_view::npos;
  };
  if (holds("\x93") != holds("\x94\x84") || (holds("\x91") && !holds("\x92"))) return true;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const unsigned byte = byteAt(line, i);
    const bool startsWord =
        isAsciiLetter(byteAt(line, i + 1)) && isAsciiLetter(byteAt(line, i + 2));
    if ((byte == 0x8A || byte == 0x8C || byte == 0x8E) && !startsWord) return true;
    const bool opensString = byteAt(line, i - 1) == '"' || byteAt(line, i - 1) == '\'';
    if ((byte == 0x92 || within(byte, 0x95, 0x97)) && opensString && byteAt(line, i + 1) >= 0x40)
      return true;
  }
  return false;
}

bool hasForeignRun(std::string_view bytes) {
  bool found = false;
  forEachRun(bytes, [&](std::string_view run, unsigned before, unsigned after) {
    found = found || isForeignRun(run, before, after);
  });
  return found;
}

/// Some of its characters may be UTF-8, where a Western one was pasted into such a file.
std::optional<std::string> fromWesternLine(std::string_view line) {
  std::string text;
  std::string western(line);  // With what is UTF-8 blanked out.
  bool plausible = true;
  std::size_t done = 0;
  forEachRun(line, [&](std::string_view run, unsigned before, unsigned after) {
    const auto at = static_cast<std::size_t>(run.data() - line.data());
    // Two Western characters, such as ß and a quote, can be UTF-8 by chance, but of a rare script.
    const bool isUtf8 = !within(byteAt(run, 0), 0xC6, 0xCD) &&
                        !within(byteAt(run, 0), 0xD2, 0xDF) && toUtf8(run, "UTF-8");
    if (isUtf8) western.replace(at, run.size(), run.size(), ' ');
    plausible = plausible && (isUtf8 || isWesternRun(run, before, after));
    text += line.substr(done, at - done);
    text += isUtf8 ? std::string(run) : toUtf8(run, "WINDOWS-1252").value_or("");
    done = at + run.size();
  });
  if (!plausible || hasStrayKanji(western)) return std::nullopt;
  return text.append(line.substr(done));
}

std::optional<std::string> fromWestern(std::string_view bytes) {
  std::string text;
  while (!bytes.empty()) {
    const std::string_view line =
        bytes.substr(0, std::min(bytes.find_first_of("\r\n"), bytes.size() - 1) + 1);
    bytes.remove_prefix(line.size());
    if (std::none_of(line.begin(), line.end(), isHigh)) {
      text += line;
      continue;
    }
    const std::optional<std::string> converted = fromWesternLine(line);
    if (!converted) return std::nullopt;
    text += *converted;
  }
  return text;
}

/// The first byte beyond ASCII that is not in a comment.
std::size_t firstHighInValue(std::string_view bytes) {
  for (std::size_t at = 0; at < bytes.size();) {
    if (bytes[at] == '#') {
      at = bytes.find_first_of("\r\n", at);
      continue;
    }
    for (const std::size_t end = at + std::max<std::size_t>(1, tomlLiteralLength(bytes.substr(at)));
         at < end; ++at) {
      if (isHigh(bytes[at])) return at;
    }
  }
  return std::string_view::npos;
}

[[noreturn]] void refuseToGuess(std::string_view bytes, std::size_t at,
                                const std::vector<const CodePage*>& pages,
                                const std::string& origin) {
  const std::size_t start = bytes.find_last_of("\r\n", at) + 1;
  const std::string_view line = bytes.substr(start, bytes.find_first_of("\r\n", at) - start);
  std::vector<std::string> readings;
  readings.reserve(pages.size());
  for (const CodePage* page : pages) {
    readings.push_back(fmt::format("{} ({})", page->name,
                                   inQuotes(trimmed(toUtf8(line, page->iconvName).value_or("")))));
  }
  const std::string_view before = bytes.substr(0, at);
  throw InputError(fmt::format(
      "{}:{}: the file's encoding is not UTF-8, and cannot be told for certain. It may be {}. Save "
      "it as UTF-8, or convert it, as with iconv -f {} -t UTF-8.",
      origin,
      1 + std::max(std::count(before.begin(), before.end(), '\n'),
                   std::count(before.begin(), before.end(), '\r')),
      fmt::join(readings, " or "), pages.front()->iconvName));
}

}  // namespace

std::optional<std::string> toUtf8(std::string_view bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text;
  std::array<char, 4096> block{};
  char* from = const_cast<char*>(bytes.data());  // iconv only reads it.
  for (std::size_t left = bytes.size(), before = 0; left != 0 && left != before;) {
    before = left;
    char* to = block.data();
    std::size_t room = block.size();
    iconv(converter, &from, &left, &to, &room);
    text.append(block.data(), to);
  }
  iconv_close(converter);
  return from == bytes.data() + bytes.size() ? std::optional(std::move(text)) : std::nullopt;
}

std::optional<std::string> fromCodePage(std::string_view bytes, const std::string& origin) {
  if (auto western = fromWestern(bytes)) return western;
  // A code page in which fewer characters than this are common is not what the text was written in.
  constexpr double kLeastShare = 0.5;
  constexpr double kCertainShare = 0.9;
  std::multimap<double, const CodePage*, std::greater<>> fits;
  for (const CodePage& page : kCodePages) {
    if (toUtf8(bytes, page.iconvName)) fits.emplace(commonShare(bytes, page), &page);
  }
  if (fits.empty()) return std::nullopt;
  const auto [share, best] = *fits.begin();
  // Only Shift JIS has common characters that start below 0xA0.
  const bool certain = best == kCodePages.data() && share >= kCertainShare;
  const std::size_t value = firstHighInValue(bytes);
  if (certain) return toUtf8(bytes, best->iconvName);
  const bool eastAsian = std::any_of(fits.begin(), fits.end(), [](const auto& fit) {
    return fit.second->doubleByte && fit.first > 0;
  });
  if (!eastAsian && !hasForeignRun(bytes)) {
    if (auto western = toUtf8(bytes, "WINDOWS-1252")) return western;
  }
  if (value == std::string_view::npos) return toUtf8(bytes, best->iconvName);
  std::vector<const CodePage*> likely;
  for (const auto& [fit, page] : fits) {
    if (likely.empty() || (fit >= kLeastShare && page->doubleByte == best->doubleByte))
      likely.push_back(page);
  }
  refuseToGuess(bytes, value, likely, origin);
}

}  // namespace supertile
