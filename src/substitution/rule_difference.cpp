#include "substitution/rule_difference.hpp"

#include <supertile/error.hpp>

#include <algorithm>

#include "base/heap.hpp"
#include "substitution/constants.hpp"
#include "substitution/rule_sieve.hpp"

namespace supertile {
namespace {

/// Up to this many constants take about a megabyte. They are all kept, so that their order counts.
constexpr std::size_t kFewConstants = 10'000;
/// What a smaller text leaves on the heap is not worth the time to release.
constexpr std::size_t kLargeTextBytes = std::size_t{1} << 20U;

bool samePairs(const std::vector<NumberPair>& a, const std::vector<NumberPair>& b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(), [](const auto& p, const auto& q) {
    return sameNumber(p[0], q[0]) && sameNumber(p[1], q[1]);
  });
}

/// Frees the lists that the two have in common.
void dropCommonLists(Prototile& a, Prototile& b) {
  const auto drop = [&]<class List>(List Prototile::*list, auto same) {
    if (!same(a.*list, b.*list)) return;
    a.*list = List();
    b.*list = List();
  };
  drop(&Prototile::outline, samePairs);
  drop(&Prototile::intervals, samePairs);
  drop(&Prototile::children, samePlacements);
}

template <class Part>
std::vector<Part> unmarked(const std::vector<Part>& parts, const std::vector<bool>& marks) {
  std::vector<Part> left;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (!marks[i]) left.push_back(parts[i]);
  }
  return left;
}

}  // namespace

bool sameNumber(const Number& a, const Number& b) {
  return a.expression.text() == b.expression.text();
}

bool samePlacements(const std::vector<Placement>& a, const std::vector<Placement>& b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(), [](const auto& p, const auto& q) {
    return p.tile == q.tile && p.mirror == q.mirror && p.reverse == q.reverse &&
           sameNumber(p.rotate, q.rotate) && sameNumber(p.at[0], q.at[0]) &&
           sameNumber(p.at[1], q.at[1]) &&
           sameNumber(p.scale.value_or(Number{}), q.scale.value_or(Number{}));
  });
}

std::optional<RuleDifference> differenceOf(const Rule& rule, std::string_view oldText) {
  const bool manyConstants = rule.constants.size() > kFewConstants;
  ConstantIndex index(rule);
  std::vector<bool> commonConstants(rule.constants.size());
  std::vector<bool> commonPatches(rule.patches.size());
  std::vector<std::optional<Prototile>> trimmedTiles(rule.tiles.size());
  const RuleSieve sieve{
      [&](std::size_t position, const Constant& old) {
        if (!manyConstants) return true;
        // Constants stay in the order of the file unless they use each other.
        const bool inPlace =
            position < rule.constants.size() && rule.constants[position].name == old.name;
        const std::size_t at =
            inPlace ? position : index.find(old.name).value_or(rule.constants.size());
        if (at == rule.constants.size() || !sameNumber(rule.constants[at].value, old.value))
          return true;
        commonConstants[at] = true;
        return false;
      },
      [&](std::size_t at, const Patch& old) {
        if (at >= rule.patches.size()) return true;
        commonPatches[at] =
            rule.patches[at].name == old.name && samePlacements(rule.patches[at].tiles, old.tiles);
        return !commonPatches[at];
      },
      [&](std::size_t at, Prototile& old) {
        if (at >= rule.tiles.size() || rule.tiles[at].name != old.name) return;
        dropCommonLists(trimmedTiles[at].emplace(rule.tiles[at]), old);
      }};
  // A search reads a large text thrice for each result, and the gaps that this leaves add up.
  if (oldText.size() > kLargeTextBytes) releaseFreedHeap();
  RuleDifference difference;
  try {
    difference.old = parseSifted(oldText, rule.origin, sieve);
  } catch (const InputError&) {
    return std::nullopt;
  }

  Rule& rest = difference.rule;
  rest.format = rule.format;
  rest.name = rule.name;
  rest.expansion = rule.expansion;
  rest.defaultSeed = rule.defaultSeed;
  rest.constants = unmarked(rule.constants, commonConstants);
  rest.patches = unmarked(rule.patches, commonPatches);
  for (std::size_t at = 0; at < rule.tiles.size(); ++at)
    rest.tiles.push_back(std::move(trimmedTiles[at]).value_or(rule.tiles[at]));
  if (manyConstants) {
    // Without the others, those of the text may have been put in another order.
    for (Rule* side : {&rest, &difference.old})
      std::ranges::sort(side->constants, {}, &Constant::name);
  }
  return difference;
}

}  // namespace supertile
