#include "substitution/import/lsystem/phrases.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "math/decimal.hpp"
#include "substitution/import/lsystem/signs.hpp"

namespace supertile {
namespace {

std::optional<mpq_class> takeDecimal(std::string_view& text) {
  constexpr std::size_t kLongest = 24;
  const std::string_view rest = afterSpaces(text);
  std::string digits;
  bool pointed = false;
  for (std::size_t i = 0; i < std::min(rest.size(), kLongest); ++i) {
    // Many languages write a comma for the point.
    const bool point = !pointed && isAmong(rest[i], ".,") && i + 1 < rest.size() &&
                       isAsciiDigit(rest[i + 1]) && (i > 0 || rest[i] == '.');
    if (!point && !isAsciiDigit(rest[i])) break;
    pointed = pointed || point;
    digits += point ? '.' : rest[i];
  }
  if (digits.empty()) return std::nullopt;
  text = rest.substr(digits.size());
  return Decimal::parse(digits).toRational();
}

}  // namespace

std::string_view afterSpaces(std::string_view text) {
  return text.substr(std::min(text.find_first_not_of(' '), text.size()));
}

bool takeAnyOf(std::string_view& text, std::initializer_list<std::string_view> words) {
  const std::string_view rest = afterSpaces(text);
  for (const std::string_view word : words) {
    if (lowercase(rest.substr(0, word.size())) != word) continue;
    text = rest.substr(word.size());
    return true;
  }
  return false;
}

const Keyword* keywordAt(std::string_view text) {
  using Said = PasteStatement::Kind;
  using enum Keyword::Role;
  // Where one starts another, the longer comes first.
  static constexpr auto kKeywords =
      std::to_array<Keyword>({{"axiom", Said::Axiom},
                              {"start angle"},
                              {"starting angle"},
                              {"initial angle"},
                              {"randomize angle"},
                              {"start string", Said::Axiom},
                              {"start symbol", Said::Axiom},
                              {"starting string", Said::Axiom},
                              {"start", Said::Axiom},
                              {"initial string", Said::Axiom},
                              {"initial state", Said::Axiom},
                              {"initiator", Said::Axiom},
                              {"premise", Said::Axiom},
                              {"seed", Said::Axiom},
                              {"omega", Said::Axiom},
                              {"ω", Said::Axiom},
                              {"angle increment", Said::Angle, Degrees},
                              {"angle", Said::Angle},
                              {"turning angle", Said::Angle, Degrees},
                              {"turn angle", Said::Angle, Degrees},
                              {"left angle", Said::Angle, Degrees},
                              {"right angle", Said::RightAngle, Degrees},
                              {"delta", Said::Angle, Degrees},
                              {"theta", Said::Angle, Degrees},
                              {"δ", Said::Angle, Degrees},
                              {"θ", Said::Angle, Degrees},
                              {"ø", Said::Angle, Degrees},
                              {"length factor", Said::LengthFactor},
                              {"production rules", Said::Heading},
                              {"productions", Said::Heading},
                              {"replacement rules", Said::Heading},
                              {"string rewriting rules", Said::Heading},
                              {"rewriting rules", Said::Heading},
                              {"rules", Said::Heading},
                              {"rule", Said::Heading},
                              {"alphabet", Said::Heading, Alphabet},
                              {"variables", Said::Heading, Alphabet},
                              {"constants", Said::Heading, Alphabet}});
  const std::string start = lowercase(text.substr(0, 24));
  const auto found = std::ranges::find_if(
      kKeywords, [&](const Keyword& keyword) { return start.starts_with(keyword.text); });
  return found == kKeywords.end() ? nullptr : &*found;
}

std::optional<RuleHead> ruleHeadAt(std::string_view text) {
  if (text.empty() || arrowLength(text) > 0 || isAmong(text[0], "=:,;(){}")) return std::nullopt;
  std::size_t length = characterLength(text);
  if (isCapital(text[0])) {
    const std::size_t sub = text.substr(1).starts_with('_') ? 2 : 1;
    const char next = sub < text.size() ? text[sub] : ' ';
    if (isSmallLetter(next) || isAsciiDigit(next) || next == '\'' ||
        (sub == 2 && isCapital(next)) || static_cast<unsigned char>(next) >= 0x80)
      length = sub + characterLength(text.substr(sub));
  }
  const std::string_view rest = afterSpaces(text.substr(length));
  if (const std::size_t arrow = arrowLength(rest))
    return RuleHead{text.substr(0, length), kArrowSign, rest.substr(arrow)};
  if (rest.starts_with('=') || (rest.starts_with(':') && length == 1))
    return RuleHead{text.substr(0, length), rest[0], rest.substr(1)};
  return std::nullopt;
}

std::optional<RuleHead> spacedHeadAt(std::string_view line) {
  if (line.size() < 3 || !isAsciiLetter(line[0]) || line[1] != ' ') return std::nullopt;
  const std::string_view rest = afterSpaces(line.substr(1));
  const std::string_view word = rest.substr(0, rest.find(' '));
  if (word.size() < 3 || word.find_first_of("=>") != std::string_view::npos ||
      !isAsciiLetter(word[std::min(word.find_first_not_of("+-[!|"), word.size() - 1)]) ||
      word.find_first_of("+-") == std::string_view::npos || isProse(word, "f"))
    return std::nullopt;
  return RuleHead{line.substr(0, 1), ' ', rest};
}

bool isCurveNumber(std::string_view token) {
  const std::size_t dash = token.find('-');
  return token.starts_with('R') && dash > 1 && dash < token.size() - 1 &&
         token.find_first_not_of("0123456789", 1) == dash &&
         token.find_first_not_of("0123456789", dash + 1) == std::string_view::npos;
}

bool saysPlusTurnsRight(std::string_view prose) {
  const std::string text = lowercase(prose);
  for (std::size_t at = text.find('+'); at != std::string::npos; at = text.find('+', at + 1)) {
    std::string_view rest = std::string_view(text).substr(at + 1);
    while (takeAnyOf(rest, {"means", "is", ":", "=", "to the", "to", "turns", "turn", "rotate"})) {
    }
    if (takeAnyOf(rest, {"right", "clockwise"})) return true;
  }
  return false;
}

std::optional<WrittenAngle> takeAngle(std::string_view& text) {
  std::string_view rest = text;
  const bool negative = takeAnyOf(rest, {"-"});
  const std::optional<mpq_class> number = takeDecimal(rest);
  const bool radians = takeAnyOf(rest, {"π", "pi", "*π", "*pi", "math.pi"});
  if (!number && (!radians || (!rest.empty() && isAsciiLetter(rest[0])))) return std::nullopt;
  WrittenAngle angle{number.value_or(1) * (radians ? 180 : 1) * (negative ? -1 : 1),
                     radians || negative};
  if (std::string_view below = rest; takeAnyOf(below, {"/"})) {
    if (const std::optional<mpq_class> divisor = takeDecimal(below); divisor && *divisor != 0) {
      angle = {angle.value / *divisor, true};
      rest = below;
    }
  }
  angle.inDegrees |= takeAnyOf(rest, {"°", "degrees", "degree", "deg"});
  text = rest;
  return angle;
}

}  // namespace supertile
