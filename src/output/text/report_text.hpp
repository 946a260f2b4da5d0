#pragma once

#include <functional>

#include "curve/report.hpp"

namespace supertile {

struct ReportSection {
  std::string title;
  std::vector<std::string> lines;
};

/// The report in words: the rule, the chosen seed, Proposition 4.1, the matrix, and the other
/// seeds.
std::vector<ReportSection> describe(const Report& report);
/// The same, one section at a time.
void describe(const RuleCheck& check, const std::function<void(const ReportSection&)>& visit);

/// A path as users see it: for a tile, without its position among the seed's tiles.
TilePath shownPath(const Rule& rule, std::size_t seed, const TilePath& path);

/// Tells a shrunk tile from the one of the file.
std::string nameWithScale(const Prototile& tile);

}  // namespace supertile
