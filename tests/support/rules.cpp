#include "support/rules.hpp"

#include <algorithm>

#include "substitution/catalogue.hpp"
#include "substitution/rule_text.hpp"

namespace supertile::testing {

Words polygonalRuleNames() {
  Words names = builtinRuleNames();
  const Words fractal = fractalRuleNames();
  std::erase_if(names,
                [&](const std::string& name) { return std::ranges::count(fractal, name) > 0; });
  return names;
}

Words fractalRuleNames() { return builtinRuleGroups().back().names; }

std::string withoutOutlines(const std::string& source, const Words& tiles) {
  Rule rule = *loadRule(source);
  rule.format = 2;
  for (Prototile& tile : rule.tiles) {
    if (tiles.empty() || std::ranges::count(tiles, tile.name) > 0) tile.outline.clear();
  }
  return freshText(rule);
}

}  // namespace supertile::testing
