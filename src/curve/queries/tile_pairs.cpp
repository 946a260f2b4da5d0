#include "curve/queries/tile_pairs.hpp"

#include <supertile/error.hpp>

#include "substitution/fractal/attractors.hpp"
#include "substitution/validation.hpp"

namespace supertile {
namespace {

/// Real supertiles of this depth and more are close enough to their limits to be treated alike.
constexpr int kSettledDepth = 6;
/// For the rounding in a long chain of pairs, each of which was found from the last.
constexpr Bits kSparePairBits = 256;

/// An error in a pair grows by the expansion with each level, and must stay far below a double's.
double log2SameFor(const Model& model, int level) { return -level * model.log2Expansion() - 80; }

double toleranceOf(const Model& model) {
  double smallest = model.largestDiameter();
  for (DirectedTile kind = 0; kind < model.geometry().kinds(); ++kind)
    smallest = std::min(smallest, model.diameter(kind));
  // The misfit of rounded decimals grows for some levels before a pair comes again.
  const double misfit = 30 * std::exp2(log2Tolerance(model.rule(), model.geometry(), 53 + 20));
  return std::max(1e-10 * smallest, std::min(misfit, smallest / 200));
}

double log2Distance(const Placed<Real>& a, const Placed<Real>& b, double size) {
  const auto squared = [](const Point<Real>& v) { return dot(v, v); };
  return log2Of(squared(a.place.axis - b.place.axis) +
                (squared(a.place.shift - b.place.shift) + squared(a.drift - b.drift)) /
                    (size * size)) /
         2;
}

}  // namespace

TilePairs::TilePairs(const Model& model, std::size_t seed, int level)
    : model_(model),
      geometry_(model.geometry()),
      seed_(seed),
      log2Same_(log2SameFor(model, level)),
      exact_(model.exactTiles(kSparePairBits - 2 * static_cast<Bits>(log2Same_))),
      tolerance_(toleranceOf(model)),
      roughPairs_(model.largestDiameter(), tolerance_) {
  if (model.hasFractals()) {
    const NeighbourGraph& graph = geometry_.attractors->neighbours;
    if (!(seed < geometry_.shapes.size() ? graph.decided : graph.patchesDecided)) {
      throw InputError(
          "this rule's tiles meet in too many ways to tell which share an edge. Give them "
          "outlines, "
          "or do without the neighbours.");
    }
  }
  for (std::size_t tile = 0; tile < geometry_.shapes.size(); ++tile)
    hulls_.push_back(model.hull(directedTile(tile)));
  for (int depth = 0; depth <= (model.hasRealTiles() ? kSettledDepth : 0); ++depth)
    tests_.emplace_back(hulls_,
                        tolerance_ + 2 * model.stray() * std::pow(geometry_.expansion, -depth));
}

const TilePairs::Contacts& TilePairs::inSeed(std::size_t piece, int depth) {
  return contactsOf(Among::Seed, seed_, piece, depth);
}

const TilePairs::Contacts& TilePairs::inParent(DirectedTile parent, std::size_t piece, int depth) {
  return contactsOf(Among::Parent, parent, piece, depth);
}

const TilePairs::Contacts& TilePairs::across(Pair pair, std::size_t piece, int depth) {
  return contactsOf(Among::Across, pair, piece, depth);
}

bool TilePairs::mayShareEdge(DirectedTile first, const Placed<double>& second, int depth) const {
  const TilePair pair = pairOf(first, second);
  long work = 0;
  // A real supertile is near its limit, and lies between where it drifts to and where it settles.
  const HullTests& tests = tests_[static_cast<std::size_t>(depth)];
  if (!tests.meet(pair, 1, work) &&
      !(geometry_.decay && tests.meet(pairOf(first, geometry_.drifted(second, depth)), 1, work)))
    return false;
  if (model_.hasRealTiles() && depth > 0) return true;
  return tilesMeet(geometry_, pair, Meeting::Edge, tolerance_).value_or(false);
}

TilePairs::Pair TilePairs::numberOf(DirectedTile first, Placed<Real> second) {
  const Placed<double> rough{second.kind, toDouble(second.place), toDouble(second.drift)};
  const TilePair key{first, second.kind, rough.place, rough.drift};
  std::optional<std::uint32_t> group = roughPairs_.find(key);
  if (!group) {
    group = roughPairs_.add(key);
    alike_.emplace_back();
  }
  for (const Pair known : alike_[*group]) {
    // Rounded decimals stand for a rule whose tiles fit.
    if (model_.rule().misfitLog10 ||
        log2Distance(pairs_[known].second, second, model_.largestDiameter()) < log2Same_)
      return known;
  }
  pairs_.push_back({first, std::move(second), rough});
  return alike_[*group].emplace_back(static_cast<Pair>(pairs_.size() - 1));
}

const TilePairs::Contacts& TilePairs::contactsOf(Among among, std::size_t owner, std::size_t piece,
                                                 int depth) {
  depth = std::min(depth, static_cast<int>(tests_.size()) - 1);
  const auto [entry, isNew] = contacts_.try_emplace({among, owner, piece, depth});
  Contacts& contacts = entry->second;
  if (!isNew) return contacts;

  const Known* outer = among == Among::Across ? &pairs_[owner] : nullptr;
  const std::size_t ownOwner = outer != nullptr ? outer->first : owner;
  const std::size_t otherOwner = outer != nullptr ? outer->second.kind : owner;
  const auto& all = among == Among::Seed ? geometry_.seeds : geometry_.children;
  const auto exactly = [&](std::size_t parent, std::size_t index) {
    return among == Among::Seed ? exact_.seedTile(parent, index) : exact_.child(parent, index);
  };
  const Placed<double>& own = all[ownOwner][piece];
  for (std::size_t i = 0; i < all[otherOwner].size(); ++i) {
    if (outer == nullptr && i == piece) continue;
    const Placed<double>& other = all[otherOwner][i];
    const Placed<double> rough = seenFrom(
        own, outer != nullptr ? nested(outer->rough, other, geometry_.driftWeight(1)) : other);
    if (!mayShareEdge(own.kind, rough, depth)) continue;
    const ExactTiles::Tile tile = exactly(otherOwner, i);
    contacts.push_back(
        {i,
         numberOf(own.kind, seenFrom(*exactly(ownOwner, piece),
                                     outer != nullptr ? nested(outer->second, *tile, exact_.decay())
                                                      : *tile))});
  }
  return contacts;
}

}  // namespace supertile
