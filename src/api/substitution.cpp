#include <supertile/substitution.hpp>

#include "substitution/catalogue.hpp"
#include "substitution/exact_tiles.hpp"
#include "substitution/matrix.hpp"

namespace supertile {

Substitution Substitution::load(const std::string& nameOrPath) {
  return Substitution(loadRule(nameOrPath));
}

Substitution Substitution::parse(std::string_view text, const std::string& origin) {
  return Substitution(ruleFromText(text, origin));
}

std::vector<std::string> Substitution::builtinNames() { return builtinRuleNames(); }

const std::string& Substitution::title() const { return rule_->name; }

const std::string& Substitution::text() const { return rule_->text; }

double Substitution::expansion() const { return ExactTiles(*rule_, 128).expansion().toDouble(); }

std::vector<std::string> Substitution::prototiles() const {
  std::vector<std::string> names = rule_->seedNames();
  names.resize(rule_->tiles.size());
  return names;
}

std::vector<std::string> Substitution::seeds() const { return rule_->listedSeeds(); }

const std::string& Substitution::defaultSeed() const { return rule_->defaultSeed; }

std::vector<std::vector<int>> Substitution::matrix() const { return substitutionMatrix(*rule_); }

}  // namespace supertile
