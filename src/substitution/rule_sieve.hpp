#pragma once

#include <functional>
#include <string_view>

#include "substitution/rule.hpp"

namespace supertile {

/// Sees each part of a rule as it is read, with its position among its like in the file.
struct RuleSieve {
  std::function<bool(std::size_t, const Constant&)> keepsConstant;
  std::function<bool(std::size_t, const Patch&)> keepsPatch;
  std::function<void(std::size_t, Prototile&)> trimTile;
};

/// As `parseRule`, but holds only what the sieve leaves, and not the text. Throws InputError.
Rule parseSifted(std::string_view text, const std::string& origin, const RuleSieve& sieve);

}  // namespace supertile
