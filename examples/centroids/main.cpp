// Prints the first approximant of the Hilbert curve, and whether the curve is continuous.

#include <iostream>

#include "curve/approximant.hpp"
#include "curve/report.hpp"
#include "substitution/catalogue.hpp"

int main() try {
  const std::shared_ptr<const supertile::Rule> rule = supertile::loadRule("hilbert");
  const std::size_t seed = rule->seedIndex("H");
  for (const supertile::Vec p : supertile::approximant(supertile::evaluate(*rule), seed, 1)) {
    std::cout << p.x << ' ' << p.y << '\n';
  }
  std::cout << (supertile::checkRule(rule, seed).seeds[seed].jump ? "jumps\n" : "continuous\n");
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
