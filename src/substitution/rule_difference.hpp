#pragma once

#include <string_view>

#include "substitution/rule.hpp"

namespace supertile {

/// A rule and the one that a text describes, each without its text and without the bulk of what
/// they have in common: patches and constants are left out, and a tile's lists are empty. So the
/// two take little room beside a large rule, but they cannot be evaluated.
struct RuleDifference {
  Rule rule;
  Rule old;
};

/// Absent if the text is not that of a rule.
std::optional<RuleDifference> differenceOf(const Rule& rule, std::string_view oldText);

// Whether they are written alike, on whatever lines.
bool sameNumber(const Number& a, const Number& b);
bool samePlacements(const std::vector<Placement>& a, const std::vector<Placement>& b);

}  // namespace supertile
