#include "substitution/letters.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/text.hpp"

namespace supertile {
namespace {

// Their squares stay within the limits on tiles and children.
constexpr std::size_t kMaxLetters = 31;
constexpr std::size_t kMaxWord = 100;
constexpr std::size_t kMaxPlacements = 200;

/// Where each child of the letter starts, as a sum of multiples of the lengths.
std::vector<Number> offsetsIn(const Letter& letter, const std::vector<Letter>& letters) {
  std::vector<int> counts(letters.size());
  std::vector<Number> offsets;
  for (const std::size_t child : letter.children) {
    std::vector<std::string> terms;
    for (std::size_t i = 0; i < counts.size(); ++i) {
      const std::string& length = letters[i].length.expression.text();
      if (counts[i] > 0)
        terms.push_back(counts[i] == 1 ? length : fmt::format("{}*({})", counts[i], length));
    }
    offsets.push_back(
        {terms.empty() ? Expression() : Expression(fmt::format("{}", fmt::join(terms, " + "))),
         letter.length.line});
    ++counts[child];
  }
  return offsets;
}

}  // namespace

std::vector<Letter> readLetters(const TomlReader& file, const toml::table& letters) {
  file.requireCount(letters, letters.size(), 1, kMaxLetters, "a rule", "letters");
  const auto entries = TomlReader::entries(letters);
  std::vector<std::string> names;
  names.reserve(entries.size());
  for (const auto& entry : entries) names.push_back(entry.first);

  std::vector<Letter> result;
  std::size_t placements = 0;
  for (const auto& [name, node] : entries) {
    const std::string owner = "letter " + inQuotes(name);
    const toml::table& table = file.table(*node, owner);
    file.allowKeys(table, {"length", "children"});
    const toml::node& length = file.required(table, "length", owner);
    const std::string text = file.numberText(length, "length");
    file.requireCount(length, text.size(), 1, 200, "a length", "characters");
    Letter& letter = result.emplace_back();
    letter.name = name;
    letter.length = {file.at(length, [&] { return Expression(text); }), TomlReader::lineOf(length)};
    const toml::array& children = file.array(file.required(table, "children", owner), "children");
    file.requireCount(children, children.size(), 1, kMaxWord, owner, "children");
    file.requireCount(children, placements += children.size(), 1, kMaxPlacements,
                      "a rule of letters", "children in all");
    for (const toml::node& child : children) {
      const std::string wanted = file.string(child, "a letter's child");
      const auto found = std::find(names.begin(), names.end(), wanted);
      if (found == names.end())
        file.fail(child, fmt::format("there is no letter {}. {}", inQuotes(wanted),
                                     suggestion(wanted, names)));
      letter.children.push_back(static_cast<std::size_t>(found - names.begin()));
    }
  }
  return result;
}

std::vector<Prototile> cartesianSquare(const std::vector<Letter>& letters) {
  const bool brief = std::all_of(letters.begin(), letters.end(),
                                 [](const Letter& letter) { return letter.name.size() == 1; });
  std::vector<Prototile> tiles;
  for (const Letter& across : letters) {
    const std::vector<Number> xs = offsetsIn(across, letters);
    for (const Letter& up : letters) {
      const std::vector<Number> ys = offsetsIn(up, letters);
      Prototile& tile = tiles.emplace_back();
      tile.name = across.name + (brief ? "" : "*") + up.name;
      tile.line = across.length.line;
      tile.outline = {{}, {across.length, {}}, {across.length, up.length}, {Number{}, up.length}};
      for (std::size_t i = 0; i < xs.size(); ++i) {
        for (std::size_t j = 0; j < ys.size(); ++j) {
          tile.children.push_back({across.children[i] * letters.size() + up.children[j],
                                   false,
                                   {},
                                   {xs[i], ys[j]},
                                   false,
                                   tile.line});
        }
      }
    }
  }
  return tiles;
}

}  // namespace supertile
