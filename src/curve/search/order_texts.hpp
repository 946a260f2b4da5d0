#pragma once

#include "curve/search/orders.hpp"

namespace supertile {

/// As `searchOrders`, but passes on only the text of each rule that it finds. It works in `rule`
/// itself, so that a large one is held just once.
bool searchOrderTexts(Rule rule, std::size_t seed, CurveProperties wanted,
                      const std::function<bool(const std::string&, CurveProperties)>& found,
                      const std::function<bool(const SearchProgress&)>& proceed);

}  // namespace supertile
