#include "substitution/constants.hpp"

#include <fmt/format.h>

#include <cstdint>
#include <numeric>
#include <utility>

#include "math/expression_parser.hpp"
#include "math/text.hpp"
#include "substitution/geometry.hpp"

namespace supertile {
namespace {

/// A file can hold millions of constants, so the tables about them are of small numbers.
using Position = std::uint32_t;

/// Finds constants by name.
class ConstantIndex {
 public:
  explicit ConstantIndex(const std::vector<Constant>& constants) : constants_(constants) {}

  /// Calls `visit(position)` for each constant that the number names.
  template <class Visit>
  void forEachUsedBy(const Number& number, Visit visit) {
    if (!number.expression.hasNames()) return;
    if (byName_.empty()) {
      byName_.resize(constants_.size());
      std::iota(byName_.begin(), byName_.end(), 0);
      std::stable_sort(byName_.begin(), byName_.end(), [&](Position a, Position b) {
        return constants_[a].name < constants_[b].name;
      });
    }
    for (const Expression::Step& step : parseExpression(number.expression.text())) {
      if (step.operation != Expression::Operation::Name) continue;
      const auto found = std::lower_bound(
          byName_.begin(), byName_.end(), step.name,
          [&](Position at, const std::string& name) { return constants_[at].name < name; });
      if (found != byName_.end() && constants_[*found].name == step.name) visit(*found);
    }
  }

 private:
  const std::vector<Constant>& constants_;
  std::vector<Position> byName_;
};

/// Calls `visit` for all numbers but the constants.
template <class Visit>
void forEachNumber(const Rule& rule, Visit visit) {
  const auto visitAll = [&](const std::vector<Placement>& placements) {
    for (const Placement& placement : placements) {
      visit(placement.rotate);
      for (const Number& number : placement.at) visit(number);
    }
  };
  visit(rule.expansion);
  for (const Prototile& tile : rule.tiles) {
    for (const auto* pairs : {&tile.outline, &tile.intervals}) {
      for (const NumberPair& pair : *pairs) {
        for (const Number& number : pair) visit(number);
      }
    }
    visitAll(tile.children);
  }
  for (const Patch& patch : rule.patches) visitAll(patch.tiles);
}

}  // namespace

void orderConstants(Rule& rule) {
  std::vector<Constant>& constants = rule.constants;
  ConstantIndex index(constants);
  std::vector<Position> waitingFor(constants.size());
  std::vector<std::pair<Position, Position>> uses;  // What is used, and by what.
  std::vector<Position> order;
  for (Position user = 0; user < constants.size(); ++user) {
    index.forEachUsedBy(constants[user].value, [&](Position used) {
      uses.emplace_back(used, user);
      ++waitingFor[user];
    });
    if (waitingFor[user] == 0) order.push_back(user);
  }
  if (uses.empty()) return;
  std::sort(uses.begin(), uses.end());
  for (std::size_t done = 0; done < order.size(); ++done) {
    const Position next = order[done];
    for (auto use = std::lower_bound(uses.begin(), uses.end(), std::pair{next, Position{0}});
         use != uses.end() && use->first == next; ++use) {
      if (--waitingFor[use->second] == 0) order.push_back(use->second);
    }
  }
  for (std::size_t i = 0; i < constants.size(); ++i) {
    if (waitingFor[i] == 0) continue;
    rule.fail(constants[i].value.line,
              fmt::format("constant {} depends on a cycle of constants that use each other. Define "
                          "one of them without the others.",
                          inQuotes(constants[i].name)));
  }
  // In place, one cycle of the permutation at a time.
  for (Position start = 0; start < order.size(); ++start) {
    Position at = start;
    for (; order[at] != start; at = std::exchange(order[at], at))
      std::swap(constants[at], constants[order[at]]);
    order[at] = at;
  }
}

Expression::Values constantsInUse(const Rule& rule, Bits bits) {
  const std::vector<Constant>& constants = rule.constants;
  if (constants.empty()) return {};
  ConstantIndex index(constants);
  std::vector<Position> usesLeft(constants.size());
  bool inRoot = false;
  const auto count = [&](const Number& number) {
    index.forEachUsedBy(number, [&](Position used) {
      ++usesLeft[used];
      inRoot = inRoot || number.expression.hasRoot();
    });
  };
  forEachNumber(rule, count);
  for (const Constant& constant : constants) count(constant.value);
  if (inRoot) bits += Expression::kRootGuardBits;

  // Idle values stay while there are few, so that a misspelt name is still matched with them.
  constexpr std::size_t kMostIdle = 100;
  Expression::Values values;
  const auto release = [&](Position at) {
    if (usesLeft[at] == 0 && values.size() > kMostIdle) values.erase(constants[at].name);
  };
  for (Position at = 0; at < constants.size(); ++at) {
    values.emplace(constants[at].name, evaluate(rule, constants[at].value, bits, values));
    index.forEachUsedBy(constants[at].value, [&](Position used) {
      --usesLeft[used];
      release(used);
    });
    release(at);
  }
  return values;
}

}  // namespace supertile
