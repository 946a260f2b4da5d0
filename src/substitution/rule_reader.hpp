#pragma once

#include <string>
#include <string_view>

#include "substitution/rule.hpp"

namespace supertile {

/// The format of a rule file that does not name one.
constexpr int kRuleFormat = 1;
/// It adds tiles with no outline, and scales.
constexpr int kNewestRuleFormat = 2;

constexpr std::size_t kMaxPrototiles = 1000;
constexpr std::size_t kMaxChildren = 10'000;
constexpr std::size_t kMaxOutlineVertices = 1000;

/// Reads the text of a rule file without looking at its geometry. `origin` names it in messages.
/// Throws InputError.
Rule parseRule(std::string_view text, const std::string& origin);

}  // namespace supertile
