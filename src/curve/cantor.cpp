#include "curve/cantor.hpp"

#include <fmt/format.h>

#include <mutex>

#include "base/text.hpp"
#include "curve/curve_ends.hpp"
#include "math/fraction.hpp"
#include "substitution/constants.hpp"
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

/// The constants that intervals use, where they are fractions.
Fractions fractionsForIntervals(const Rule& rule) {
  ConstantIndex index(rule);
  std::vector<ConstantIndex::Position> named;
  for (const Prototile& tile : rule.tiles) {
    for (const NumberPair& pair : tile.intervals) {
      for (const Number& end : pair) {
        for (const auto at : index.namedBy(end)) named.push_back(at);
      }
    }
  }
  Fractions fractions;
  for (const auto at : index.behind(named, [](auto) { return false; })) {
    if (const auto value = exactValue(rule.constants[at].value.expression, fractions))
      fractions.emplace(rule.constants[at].name, *value);
  }
  return fractions;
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

/// What the construction needs to know of each state, which is a kind at a level modulo Step 1's
/// power. There can be millions of states, so they are worked out as they are met.
class CantorSet::Tables {
 public:
  Tables(const Rule& rule, const Geometry& geometry, CantorKind kind) : geometry_(geometry) {
    const auto hasOwn = [&](const Prototile& tile) {
      return kind == CantorKind::Rule && !tile.intervals.empty();
    };
    const bool lone = std::any_of(rule.tiles.begin(), rule.tiles.end(), [&](const Prototile& tile) {
      return tile.children.size() == 1 && !hasOwn(tile);
    });
    descendants_.assign(lone ? static_cast<std::size_t>(stepOnePower(rule)) : 1,
                        std::vector<mpz_class>(rule.tiles.size()));
    descendants_.back().assign(rule.tiles.size(), 1);
    for (std::size_t level = descendants_.size() - 1; level-- > 0;) {
      for (std::size_t tile = 0; tile < rule.tiles.size(); ++tile) {
        for (const Placement& child : rule.tiles[tile].children)
          descendants_[level][tile] += descendants_[level + 1][child.tile];
      }
    }
    if (lone || std::none_of(rule.tiles.begin(), rule.tiles.end(), hasOwn)) return;

    const Fractions constants = fractionsForIntervals(rule);
    for (std::size_t tile = 0; tile < rule.tiles.size(); ++tile) {
      if (hasOwn(rule.tiles[tile]))
        own_[directedTile(tile)] = ownIntervals(rule, rule.tiles[tile], constants);
    }
  }

  const std::vector<Interval>& parts(DirectedTile kind, std::size_t level) {
    const std::lock_guard lock(mutex_);
    const std::vector<Interval>*& known = parts_[stateOf(kind, level)];
    if (known != nullptr) return *known;
    if (const auto own = own_.find(directedTile(tileOf(kind))); own != own_.end()) {
      if (isReversed(kind)) {
        for (auto part = own->second.rbegin(); part != own->second.rend(); ++part)
          own_[kind].push_back({1 - part->to, 1 - part->from});
      }
      return *(known = &own_[kind]);
    }
    std::vector<mpz_class> counts;
    for (const Placed<double>& child : geometry_.children[kind])
      counts.push_back(descendants_[level % descendants_.size()][tileOf(child.kind)]);
    const auto [entry, isNew] = byCounts_.try_emplace(std::move(counts));
    if (isNew) entry->second = oddParts(entry->first);
    return *(known = &entry->second);
  }

  /// The first point of the tile's Cantor set.
  mpq_class firstPoint(DirectedTile kind) {
    const std::lock_guard lock(mutex_);
    // Odd parts start at 0, and a tile's own intervals rule out a higher power.
    if (own_.empty()) return 0;
    if (firstPoints_.empty()) {
      std::vector<Placed<mpq_class>> firsts;
      for (DirectedTile from = 0; from < geometry_.kinds(); ++from) {
        const Interval& part = parts(from, 0).front();
        firsts.push_back(
            {geometry_.children[from].front().kind, {{part.to - part.from, 0}, {part.from, 0}}});
      }
      firstPoints_ = limitPoints(firsts);
    }
    return firstPoints_[kind].x;
  }

 private:
  [[nodiscard]] std::size_t stateOf(DirectedTile kind, std::size_t level) const {
    return level % descendants_.size() * geometry_.kinds() + kind;
  }

  const Geometry& geometry_;
  std::recursive_mutex mutex_;
  /// By the parent's level and by tile, how many tiles a child has at the next multiple of the
  /// power.
  std::vector<std::vector<mpz_class>> descendants_;
  std::map<DirectedTile, std::vector<Interval>> own_;
  std::map<std::vector<mpz_class>, std::vector<Interval>> byCounts_;
  std::map<std::size_t, const std::vector<Interval>*> parts_;  ///< By state.
  std::vector<Point<mpq_class>> firstPoints_;                  ///< By kind, in x.
};

CantorSet::CantorSet(const Rule& rule, const Geometry& geometry, std::size_t seed, CantorKind kind)
    : geometry_(geometry),
      seed_(seed),
      ofSeed_(oddParts(std::vector<mpz_class>(geometry.seeds[seed].size(), 1))),
      tables_(std::make_shared<Tables>(rule, geometry, kind)) {}

const std::vector<Interval>& CantorSet::ofChildren(DirectedTile kind, std::size_t level) const {
  return tables_->parts(kind, level);
}

Interval CantorSet::intervalOf(const TilePath& path) const {
  // Over one denominator, reduced only at the end: reducing is the slow part.
  mpz_class from = 0;
  mpz_class width = 1;
  mpz_class denominator = 1;
  mpz_class common;
  mpz_class start;
  mpz_class end;
  DirectedTile kind = 0;
  for (std::size_t step = 0; step < path.size(); ++step) {
    const auto child = static_cast<std::size_t>(path[step] - 1);
    const Interval& part = (step == 0 ? ofSeed_ : ofChildren(kind, step - 1))[child];
    kind = (step == 0 ? geometry_.seeds[seed_] : geometry_.children[kind])[child].kind;
    // One operation at a time, so that none makes a temporary.
    common = lcm(part.from.get_den(), part.to.get_den());
    for (const auto& [whole, share] : {std::pair(&start, &part.from), std::pair(&end, &part.to)}) {
      *whole = share->get_num();
      if (share->get_den() != common) (*whole *= common) /= share->get_den();
    }
    from *= common;
    mpz_addmul(from.get_mpz_t(), width.get_mpz_t(), start.get_mpz_t());
    width *= end -= start;
    denominator *= common;
  }
  Interval interval{{from, denominator}, {from + width, denominator}};
  interval.from.canonicalize();
  interval.to.canonicalize();
  return interval;
}

Progress CantorSet::find(mpq_class t, int level) const {
  Progress progress;
  const std::vector<Placed<double>>* tiles = &geometry_.seeds[seed_];
  const std::vector<Interval>* parts = &ofSeed_;
  for (std::size_t depth = 0; depth <= static_cast<std::size_t>(level); ++depth) {
    const auto firstPoint = [&](std::size_t i) {
      return (*parts)[i].at(tables_->firstPoint((*tiles)[i].kind));
    };
    const auto lastPoint = [&](std::size_t i) {
      return (*parts)[i].at(1 - tables_->firstPoint(reversed((*tiles)[i].kind)));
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
