#pragma once

#include <deque>
#include <map>

#include "curve/model.hpp"
#include "substitution/fractal/hull_tests.hpp"

namespace supertile {

/// The ways in which two supertiles lie side by side, found as they are needed. Most rules have
/// only so many, and a step down from one to the next is then a look-up at any level. Each is
/// worked out precisely enough to stay right down to the level, for the rules that have no end of
/// them.
class TilePairs {
 public:
  using Pair = std::uint32_t;
  /// A piece, by its position among its siblings, and the pair that another makes with it.
  struct Contact {
    std::size_t piece = 0;
    Pair pair = 0;
  };
  using Contacts = std::vector<Contact>;

  /// The model must outlive it. Throws InputError if the rule's neighbours are not known.
  TilePairs(const Model& model, std::size_t seed, int level);

  // Each of these gives the pieces of `depth` that may hold a neighbour of one of a piece's tiles.
  // At depth 0 they are just those that share an edge with it.

  /// Among the seed's tiles.
  const Contacts& inSeed(std::size_t piece, int depth);
  /// Among the other children of its parent.
  const Contacts& inParent(DirectedTile parent, std::size_t piece, int depth);
  /// Among the children of a pair's second supertile, for a child of the first.
  const Contacts& across(Pair pair, std::size_t piece, int depth);

  [[nodiscard]] DirectedTile secondOf(Pair pair) const { return pairs_[pair].second.kind; }

 private:
  struct Known {
    DirectedTile first = 0;
    Placed<Real> second;  ///< In the coordinates of the first.
    Placed<double> rough;
  };
  enum class Among : std::uint8_t { Seed, Parent, Across };

  /// `owner` is the seed, the parent's kind or the pair.
  const Contacts& contactsOf(Among among, std::size_t owner, std::size_t piece, int depth);
  [[nodiscard]] bool mayShareEdge(DirectedTile first, const Placed<double>& second,
                                  int depth) const;
  Pair numberOf(DirectedTile first, Placed<Real> second);

  const Model& model_;
  const Geometry& geometry_;
  std::size_t seed_;
  double log2Same_;  ///< Two pairs whose maps differ by less are one.
  ExactTiles exact_;
  double tolerance_;  ///< For tests in doubles.
  std::vector<Polygon> hulls_;
  std::vector<HullTests> tests_;  ///< By depth, as far as depths differ.
  std::deque<Known> pairs_;
  /// Numbers the pairs that doubles can tell apart. Each of those lists the pairs that it stands
  /// for.
  PairIndex roughPairs_;
  std::vector<std::vector<Pair>> alike_;
  std::map<std::tuple<Among, std::size_t, std::size_t, int>, Contacts> contacts_;
};

}  // namespace supertile
