#include "substitution/import/lsystem/markup.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "substitution/import/lsystem/signs.hpp"

namespace supertile {
namespace {

std::string withoutMarks(std::string_view line) {
  constexpr std::string_view kArrow(&kArrowSign, 1);
  constexpr auto kMarks =
      std::to_array<std::pair<std::string_view, std::string_view>>({{"\\mapsto", kArrow},
                                                                    {"\\longmapsto", kArrow},
                                                                    {"\\rightarrow", kArrow},
                                                                    {"\\longrightarrow", kArrow},
                                                                    {"\\Rightarrow", kArrow},
                                                                    {"\\to", kArrow},
                                                                    {"&rarr;", kArrow},
                                                                    {"&gt;", ">"},
                                                                    {"&minus;", "-"},
                                                                    {"&deg;", "°"},
                                                                    {"^{\\circ }", "°"},
                                                                    {"^{\\circ}", "°"},
                                                                    {"^\\circ", "°"},
                                                                    {"\\delta", "δ"},
                                                                    {"\\theta", "θ"},
                                                                    {"\\omega", "ω"},
                                                                    {"\\pi", "π"},
                                                                    {"\\quad", " "},
                                                                    {"\\\\", " "},
                                                                    {"\\(", " "},
                                                                    {"\\)", " "},
                                                                    {"\\[", " "},
                                                                    {"\\]", " "},
                                                                    {"\\,", " "},
                                                                    {"\\;", " "},
                                                                    {" &=", " ="},
                                                                    {" &:", " :"},
                                                                    {"**", ""},
                                                                    {"$", " "},
                                                                    {"`", " "},
                                                                    {"\"", " "}});
  std::string plain;
  bool quoting = false;
  while (!line.empty()) {
    const auto mark =
        std::ranges::find_if(kMarks, [&](const auto& one) { return line.starts_with(one.first); });
    if (mark != kMarks.end()) {
      // TeX aligns arrows with an &.
      if (mark->second == kArrow && trimmed(plain).ends_with('&')) plain.erase(plain.rfind('&'));
      plain += mark->second;
      line.remove_prefix(mark->first.size());
      continue;
    }
    // After a letter, a ' that closes no quotation is a prime.
    const bool quote =
        line[0] == '\'' && (quoting || plain.empty() || !isAsciiLetter(plain.back()));
    quoting = quoting != quote;
    plain += quote ? ' ' : line[0];
    line.remove_prefix(1);
  }
  return plain;
}

/// Blanks the end of `text` if that is `formula`, apart from white space.
void blankEcho(std::string& text, std::string_view formula) {
  constexpr std::string_view kBlank = " \n";
  std::size_t start = text.size();
  for (std::size_t i = formula.size(); i-- > 0;) {
    if (isAmong(formula[i], kBlank)) continue;
    while (start > 0 && isAmong(text[start - 1], kBlank)) --start;
    if (start == 0 || text[start - 1] != formula[i]) return;
    --start;
  }
  for (std::size_t i = start; i < text.size(); ++i) text[i] = text[i] == '\n' ? '\n' : ' ';
}

/// A formula that is copied from Wikipedia comes twice: as it looks, and as {\displaystyle TeX}.
std::string withFormulasOnce(std::string_view text) {
  constexpr std::string_view kOpening = "{\\displaystyle";
  std::string once;
  for (std::size_t at = 0; (at = text.find(kOpening)) != std::string_view::npos;) {
    once += text.substr(0, at);
    text.remove_prefix(at + kOpening.size());
    const std::string_view formula = text.substr(0, text.find_first_of("}\n"));
    text.remove_prefix(formula.size());
    blankEcho(once, formula);
    once += formula;
  }
  return once += text;
}

}  // namespace

std::string withoutMarkup(std::string_view plain) {
  std::string text;
  for (const std::string_view line : split(plain, '\n')) {
    std::string bare = line.starts_with("```") ? "" : withoutMarks(line);
    // In a row of a table, a | between spaces parts the cells.
    const bool row = line.starts_with("| ") && line.ends_with(" |");
    for (std::size_t i = 0; row && i < bare.size(); ++i) {
      if (bare[i] == '|' && (i == 0 || bare[i - 1] == ' ') &&
          (i + 1 == bare.size() || bare[i + 1] == ' '))
        bare[i] = ' ';
    }
    text += bare + '\n';
  }
  return withFormulasOnce(text);
}

}  // namespace supertile
