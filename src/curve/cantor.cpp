#include "curve/cantor.hpp"

#include <fmt/format.h>

#include "curve/limits.hpp"
#include "math/fraction.hpp"
#include "math/text.hpp"
#include "substitution/matrix.hpp"

namespace supertile {
namespace {

/// Cuts [0, 1] into 2n - 1 equal parts for n things in all, and gives each group of `counts` things
/// the stretch over its odd ones.
std::vector<Interval> oddParts(const std::vector<mpz_class>& counts) {
  mpq_class parts = -1;
  for (const mpz_class& count : counts) parts += 2 * count;
  std::vector<Interval> intervals;
  mpq_class start;
  for (const mpz_class& count : counts) {
    intervals.push_back({start / parts, (start + 2 * count - 1) / parts});
    start += 2 * count;
  }
  return intervals;
}

std::vector<Interval> ownIntervals(const Rule& rule, const Prototile& tile,
                                   const Fractions& constants) {
  const auto value = [&](const Number& number) {
    const std::optional<mpq_class> exact = exactValue(number.expression, constants);
    if (exact) return *exact;
    rule.fail(
        number.line,
        fmt::format(
            "tile {}: the interval end {} is not a fraction. Write one, or use --cantor theorem.",
            inQuotes(tile.name), inQuotes(number.expression.text())));
  };
  std::vector<Interval> intervals;
  for (const NumberPair& pair : tile.intervals)
    intervals.push_back({value(pair[0]), value(pair[1])});
  return intervals;
}

}  // namespace

CantorSet::CantorSet(const Rule& rule, const Geometry& geometry, std::size_t seed, CantorKind kind)
    : geometry_(geometry),
      seed_(seed),
      ofSeed_(oddParts(std::vector<mpz_class>(geometry.seeds[seed].size(), 1))) {
  const auto hasOwn = [&](const Prototile& tile) {
    return kind == CantorKind::Rule && !tile.intervals.empty();
  };
  for (const Prototile& tile : rule.tiles) {
    if (tile.children.size() == 1 && !hasOwn(tile))
      power_ = static_cast<std::size_t>(stepOnePower(rule));
  }
  Fractions constants;
  for (const Constant& constant : rule.constants) {
    if (const auto value = exactValue(constant.value.expression, constants))
      constants.emplace(constant.name, *value);
  }

  parts_.resize(power_ * geometry.kinds());
  std::vector<mpz_class> descendants(rule.tiles.size(), 1);
  for (std::size_t level = power_; level-- > 0;) {
    std::vector<mpz_class> above(descendants.size());
    for (std::size_t tile = 0; tile < rule.tiles.size(); ++tile) {
      std::vector<mpz_class> counts;
      for (const Placement& child : rule.tiles[tile].children)
        above[tile] += counts.emplace_back(descendants[child.tile]);
      const std::vector<Interval>& forwards = parts_[stateOf(kindOf(tile), level)] =
          power_ == 1 && hasOwn(rule.tiles[tile]) ? ownIntervals(rule, rule.tiles[tile], constants)
                                                  : oddParts(counts);
      for (auto part = forwards.rbegin(); part != forwards.rend(); ++part) {
        parts_[stateOf(kindOf(tile, true), level)].push_back({1 - part->to, 1 - part->from});
      }
    }
    descendants = above;
  }

  std::vector<Placed<mpq_class>> firsts;
  for (std::size_t state = 0; state < parts_.size(); ++state) {
    const Interval& part = parts_[state].front();
    firsts.push_back({stateOf(geometry.children[state % geometry.kinds()].front().kind,
                              state / geometry.kinds() + 1),
                      {{part.to - part.from, 0}, {part.from, 0}}});
  }
  firstPoints_ = limitPoints(firsts);
}

Interval CantorSet::intervalOf(const TilePath& path) const {
  // Over one denominator, reduced only at the end: reducing is the slow part.
  mpz_class from = 0;
  mpz_class width = 1;
  mpz_class denominator = 1;
  Kind kind = 0;
  for (std::size_t step = 0; step < path.size(); ++step) {
    const auto child = static_cast<std::size_t>(path[step] - 1);
    const Interval& part = (step == 0 ? ofSeed_ : ofChildren(kind, step - 1))[child];
    kind = (step == 0 ? geometry_.seeds[seed_] : geometry_.children[kind])[child].kind;
    const mpz_class common = lcm(part.from.get_den(), part.to.get_den());
    from = from * common + width * mpz_class(part.from * common);
    width *= mpz_class((part.to - part.from) * common);
    denominator *= common;
  }
  return {mpq_class(from) / denominator, mpq_class(from + width) / denominator};
}

Progress CantorSet::find(mpq_class t, int level) const {
  Progress progress;
  const std::vector<Placed<double>>* tiles = &geometry_.seeds[seed_];
  const std::vector<Interval>* parts = &ofSeed_;
  for (std::size_t depth = 0; depth <= static_cast<std::size_t>(level); ++depth) {
    const auto firstPoint = [&](std::size_t i) {
      return (*parts)[i].at(firstPoints_[stateOf((*tiles)[i].kind, depth)].x);
    };
    const auto lastPoint = [&](std::size_t i) {
      return (*parts)[i].at(1 - firstPoints_[stateOf(reversed((*tiles)[i].kind), depth)].x);
    };
    const auto after = std::upper_bound(
        parts->begin(), parts->end(), t,
        [](const mpq_class& value, const Interval& part) { return value < part.from; });
    std::size_t i = std::max<std::size_t>(static_cast<std::size_t>(after - parts->begin()), 1) - 1;
    if (i > 0 && t < firstPoint(i)) --i;
    progress.path.push_back(static_cast<int>(i) + 1);
    if (i + 1 < parts->size() && t > lastPoint(i)) {
      progress.share = (t - lastPoint(i)) / (firstPoint(i + 1) - lastPoint(i));
      break;
    }
    const Interval& part = (*parts)[i];
    t = (std::clamp(t, part.from, part.to) - part.from) / (part.to - part.from);
    parts = &ofChildren((*tiles)[i].kind, depth);
    tiles = &geometry_.children[(*tiles)[i].kind];
  }
  return progress;
}

}  // namespace supertile
