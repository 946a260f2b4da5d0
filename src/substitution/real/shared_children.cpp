#include "substitution/real/shared_children.hpp"

#include <fmt/format.h>

#include <map>
#include <numeric>

#include "math/digraph.hpp"
#include "math/paths/tile_union.hpp"
#include "math/quasi_random.hpp"
#include "substitution/constants.hpp"
#include "substitution/cover.hpp"
#include "substitution/isometries.hpp"
#include "substitution/placement_speller.hpp"
#include "substitution/rule_reader.hpp"

namespace supertile {
namespace {

/// Of an area or a length. Generous, for rules in rounded decimals.
constexpr double kSharingTolerance = 2e-3;

/// By how many times the tiles of a rule multiply with each level, over what they should.
double surplusOf(const Rule& rule, double expansion) {
  Digraph parentage;
  for (const Prototile& tile : rule.tiles) {
    std::vector<std::uint32_t>& children = parentage.emplace_back();
    for (const Placement& child : tile.children)
      children.push_back(static_cast<std::uint32_t>(child.tile));
  }
  return std::ranges::max(componentsOf(parentage), {}, &Component::growth).growth /
         (expansion * expansion);
}

/// The geometry at level 1, which needs no limit: each shape is taken for an outline.
Geometry geometryAsDrawn(Rule rule) {
  for (Prototile& tile : rule.tiles) {
    if (tile.outline.empty()) tile.outline.swap(tile.shape);
  }
  return evaluate(rule);
}

double sizeOfTiles(const Geometry& drawn) {
  double size = 0;
  for (const Shape<double>& shape : drawn.shapes)
    size = std::max(size, length(boundsOf(shape.outline).size()));
  return size;
}

/// Whether each tile's children make a patch round it. Otherwise a surplus child is a mistake.
bool childrenSurroundParents(const Geometry& drawn) {
  const double tolerance = kSharingTolerance * sizeOfTiles(drawn) / drawn.expansion;
  for (std::size_t tile = 0; tile < drawn.shapes.size(); ++tile) {
    const Polygon& parent = drawn.shapes[tile].outline;
    std::vector<Polygon> children;
    for (const Placed<double>& child : drawn.children[directedTile(tile)]) {
      const Polygon& own = children.emplace_back(
          transformed(drawn.shape(child.kind).outline, drawn.drifted(child, 0).place));
      if (squaredDistance(parent, own.front()) > 0 && boundaryDistance(parent, own) > tolerance)
        return false;
    }
    if (findCoverFault({}, children, tolerance)) return false;
  }
  return true;
}

/// For each place where a tile is a child, in the order of the file, whether it stays.
using Staying = std::vector<bool>;

/// What the markers of one tile can decide, with what most of its area decides first.
std::vector<Staying> choicesFor(const Geometry& drawn, std::size_t tile) {
  constexpr int kMarkers = 200;
  const Polygon& shape = drawn.shapes[tile].outline;
  const double margin = kSharingTolerance * std::sqrt(drawn.shapes[tile].area) / drawn.expansion;
  std::map<Staying, int> counts;
  for (int sample = 1; sample <= kMarkers; ++sample) {
    const Vec marker = quasiRandomPoint(boundsOf(shape), sample);
    bool clear = windingNumber(shape, marker) != 0;
    Staying staying;
    for (std::size_t parent = 0; clear && parent < drawn.shapes.size(); ++parent) {
      for (const Placed<double>& child : drawn.children[directedTile(parent)]) {
        if (tileOf(child.kind) != tile) continue;
        const Vec p = drawn.drifted(child, 0).place(marker);
        clear = clear && distanceToBoundary(drawn.shapes[parent].outline, p) > margin;
        staying.push_back(windingNumber(drawn.shapes[parent].outline, p) != 0);
      }
    }
    if (clear) ++counts[staying];
  }
  std::vector<Staying> choices;
  choices.reserve(counts.size());
  for (const auto& [staying, count] : counts) choices.push_back(staying);
  std::ranges::stable_sort(choices, std::greater(),
                           [&](const Staying& one) { return counts.at(one); });
  return choices;
}

/// The rule less the children that do not stay. `choice` is by tile.
Rule withOnly(Rule rule, const std::vector<const Staying*>& choice) {
  std::vector<std::size_t> seen(choice.size());
  for (Prototile& tile : rule.tiles) {
    for (Placement& child : std::exchange(tile.children, {})) {
      if ((*choice[child.tile])[seen[child.tile]++]) tile.children.push_back(std::move(child));
    }
    // Both count the children that were listed.
    tile.intervals.clear();
    tile.anchor.clear();
  }
  return rule;
}

/// Of the supertiles of level 1 that such a choice leaves, together.
double perimeterWith(const Geometry& drawn, const std::vector<const Staying*>& choice) {
  const double tolerance = kSharingTolerance * sizeOfTiles(drawn) / drawn.expansion;
  std::vector<std::size_t> seen(choice.size());
  double perimeter = 0;
  for (std::size_t tile = 0; tile < choice.size(); ++tile) {
    Region children;
    for (const Placed<double>& child : drawn.children[directedTile(tile)]) {
      if ((*choice[tileOf(child.kind)])[seen[tileOf(child.kind)]++])
        children.push_back(
            placedRegion({drawn.shape(child.kind).outline}, drawn.drifted(child, 0).place).front());
    }
    for (const Polygon& border : unionOfTiles(children, tolerance))
      perimeter += perimeterOf(border);
  }
  return perimeter;
}

/// The most compact supertiles come first. They are the likeliest to have a curve, which cannot
/// visit more than two parts that hang on by a point. Returns false if `visit` did.
bool forEachChoiceOfMarkers(const Rule& rule, const std::function<bool(Rule)>& visit) {
  constexpr std::size_t kMostChoices = 1024;
  const Geometry drawn = geometryAsDrawn(rule);
  std::vector<std::vector<Staying>> choices;
  std::size_t count = 1;
  for (std::size_t tile = 0; tile < rule.tiles.size(); ++tile)
    count = std::min(kMostChoices, count * choices.emplace_back(choicesFor(drawn, tile)).size());
  // By the perimeter, rounded so that noise does not decide between equal ones.
  std::multimap<long long, std::vector<const Staying*>> ranked;
  for (std::size_t number = 0; number < count; ++number) {
    std::vector<const Staying*> choice;
    std::size_t rest = number;
    for (const std::vector<Staying>& own : choices) {
      choice.push_back(&own[rest % own.size()]);
      rest /= own.size();
    }
    ranked.emplace(
        std::llround(perimeterWith(drawn, choice) / sizeOfTiles(drawn) / kSharingTolerance),
        choice);
  }
  return std::ranges::all_of(ranked, [&](const auto& entry) {
    Rule shared = withOnly(rule, entry.second);
    const bool barren = std::ranges::any_of(
        shared.tiles, [](const Prototile& tile) { return tile.children.empty(); });
    return barren || std::abs(surplusOf(shared, drawn.expansion) - 1) > kSharingTolerance ||
           visit(std::move(shared));
  });
}

/// By tile, a reflection that keeps it and all that it is cut into. Empty unless each has one.
std::vector<Isometry> axesOf(const Rule& rule, const Geometry& drawn) {
  std::vector<std::size_t> tiles(rule.tiles.size());
  std::iota(tiles.begin(), tiles.end(), 0);
  const std::vector<Isometry> all =
      isometriesAmong(rule, drawn, tiles, sizeOfTiles(drawn) * (roundedPlaces(rule) ? 1e-4 : 1e-9));
  std::vector<Isometry> axes;
  for (const std::size_t tile : tiles) {
    const auto axis = std::ranges::find_if(all, [&](const Isometry& one) {
      return one.from == tile && one.to == tile && one.map.mirrored && one.keepsTiling;
    });
    // The file has no place for the child of a shrunk tile.
    if (axis == all.end() || !rule.isListed(tile)) return {};
    axes.push_back(*axis);
  }
  return axes;
}

/// The same tiling, with all children mirrored or none, and no tile of a patch mirrored. Absent if
/// the rule is so already.
std::optional<Rule> withOneHandedness(const Rule& rule, const std::vector<Isometry>& axes,
                                      bool mirrored) {
  PlacementSpeller speller(rule, roundedPlaces(rule).has_value());
  const ExactTiles& exact = speller.tiles();
  std::optional<Rule> result;
  for (std::size_t seed = 0; seed < rule.tiles.size() + rule.patches.size(); ++seed) {
    const bool patch = seed >= rule.tiles.size();
    for (std::size_t i = 0; i < rule.piecesOf(seed).size(); ++i) {
      const Placement& old = rule.piecesOf(seed)[i];
      if (old.mirror == (mirrored && !patch)) continue;
      if (!result) result = rule;
      const ExactTiles::Tile tile =
          patch ? exact.seedTile(seed, i) : exact.child(directedTile(seed), i);
      speller.spell(result->piecesOf(seed)[i], tile->place * axes[old.tile].exactly(exact), patch);
    }
  }
  if (result) speller.setConstants(*result);
  return result;
}

std::size_t childrenIn(const Rule& rule) {
  std::size_t count = 0;
  for (const Prototile& tile : rule.tiles) count += tile.children.size();
  return count;
}

}  // namespace

void forEachSharing(const Rule& rule, const std::function<bool(Rule)>& visit) {
  if (!rule.hasRealTiles() ||
      surplusOf(rule, ExactTiles(rule, 128).expansion().toDouble()) < 1 + kSharingTolerance)
    return;
  const Geometry drawn = geometryAsDrawn(rule);
  if (!childrenSurroundParents(drawn) || !forEachChoiceOfMarkers(rule, visit)) return;
  const std::vector<Isometry> axes = axesOf(rule, drawn);
  if (axes.empty()) return;
  for (const bool mirrored : {false, true}) {
    const std::optional<Rule> variant = withOneHandedness(rule, axes, mirrored);
    if (variant && !forEachChoiceOfMarkers(*variant, visit)) return;
  }
}

std::optional<std::string> sharingNotice(const Rule& rule) {
  if (rule.sharedText.empty()) return std::nullopt;
  const std::size_t listed = childrenIn(parseRule(rule.sharedText, rule.origin));
  return fmt::format(
      "{}: it lists children on a border under both of their parents. Each now has one parent, "
      "which leaves {} of the {} children. The import command writes that rule, and orders "
      "--relabel tries the other ways to share them out.",
      rule.origin, childrenIn(rule), listed);
}

}  // namespace supertile
