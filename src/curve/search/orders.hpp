#pragma once

#include <functional>
#include <memory>
#include <string>

#include "substitution/rule.hpp"

namespace supertile {

struct CurveProperties {
  bool continuous = false;
  bool closed = false;
  bool simple = false;  ///< At every level with up to 2,000 tiles.
  bool plane = false;   ///< Proposition 4.1 holds.

  bool operator==(const CurveProperties&) const = default;
};

/// Reads a list such as "closed,simple". Throws InputError.
CurveProperties parseProperties(std::string_view text);
/// Their names, with `separator` between them.
std::string toString(const CurveProperties& properties, std::string_view separator);

struct FoundOrder {
  std::shared_ptr<const Rule> rule;
  CurveProperties properties;  ///< All that it has, wanted or not.
};

struct SearchProgress {
  double share = 0;  ///< An estimate of how much of the search is done.
  long long steps = 0;
};

/// Searches the orders and reversals of the children of the seed and of its descendants, and passes
/// each different curve that has the wanted properties to `found`. It calls `proceed` many times a
/// second, and ends early when either returns false. Returns whether it tried everything.
bool searchOrders(const Rule& rule, std::size_t seed, CurveProperties wanted,
                  const std::function<bool(const FoundOrder&)>& found,
                  const std::function<bool(const SearchProgress&)>& proceed);

}  // namespace supertile
