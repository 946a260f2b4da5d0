#include "substitution/rule.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <supertile/error.hpp>

#include <algorithm>
#include <charconv>

#include "base/text.hpp"

namespace supertile {

std::vector<std::string> Rule::seedNames() const {
  std::vector<std::string> names;
  for (const Prototile& tile : tiles) names.push_back(tile.name);
  for (const Patch& patch : patches) names.push_back(patch.name);
  return names;
}

std::vector<std::string> Rule::listedSeeds() const {
  std::vector<std::string> names = seedNames();
  const auto shrunk =
      std::ranges::count_if(tiles, [](const Prototile& tile) { return tile.shrunk > 0; });
  names.erase(names.begin() + std::ssize(tiles) - shrunk, names.begin() + std::ssize(tiles));
  return names;
}

bool Rule::hasFractalTiles() const {
  return std::ranges::any_of(tiles, [](const Prototile& tile) { return tile.outline.empty(); });
}

bool Rule::drifts() const {
  for (std::size_t seed = 0; seed < tiles.size() + patches.size(); ++seed) {
    if (std::ranges::any_of(piecesOf(seed),
                            [](const Placement& one) { return one.drift.has_value(); }))
      return true;
  }
  return false;
}

bool Rule::hasRealTiles() const {
  return std::ranges::any_of(tiles, [](const Prototile& tile) { return !tile.shape.empty(); }) ||
         drifts();
}

std::size_t Rule::seedIndex(std::string_view seed) const {
  for (std::size_t i = 0; i < tiles.size() + patches.size(); ++i) {
    if ((i < tiles.size() ? tiles[i].name : patches[i - tiles.size()].name) == seed) return i;
  }
  throw InputError(fmt::format("{} has no tile or patch {}. {}", origin, inQuotes(seed),
                               suggestion(seed, listedSeeds())));
}

std::string Rule::located(int line, std::string_view problem) const {
  return fmt::format("{}:{}: {}", origin, std::max(line, 1), problem);
}

void Rule::fail(int line, std::string_view problem) const {
  throw InputError(located(line, problem));
}

TilePath parseTilePath(std::string_view text) {
  TilePath path;
  for (const std::string_view piece : split(text, ',')) {
    int child = 0;
    const char* const start = piece.data();
    const char* const end = start + piece.size();
    if (std::from_chars(start, end, child).ptr != end || child < 1) {
      throw InputError(fmt::format("{} is not a path. Write child numbers from 1, such as 3,2,1,2.",
                                   inQuotes(text)));
    }
    path.push_back(child);
  }
  return path;
}

std::string toString(const TilePath& path) { return fmt::format("{}", fmt::join(path, ",")); }

}  // namespace supertile
