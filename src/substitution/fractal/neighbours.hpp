#pragma once

#include "substitution/fractal/pair_index.hpp"

namespace supertile {

/// Every way in which two tiles touch at any level, in both orders. It comes from the pairs of
/// siblings, and of a patch's tiles, by replacing each pair with those of its children that meet.
struct NeighbourGraph {
  PairIndex pairs;
  /// By pair, the factor by which the pairs below it multiply from level to level. It is 1 if they
  /// touch in points, and the expansion to the power of its dimension if they share a stretch.
  std::vector<double> growth;
  /// False if there were too many pairs to follow. There are then none.
  bool decided = false;
  bool patchesDecided = false;  ///< The same for pairs that only patches have.

  [[nodiscard]] bool isStretch(std::size_t pair) const { return growth[pair] > 1; }
  /// Whether two tiles of one level share a stretch of boundary.
  [[nodiscard]] bool shareStretch(const TilePair& pair) const {
    const std::optional<std::uint32_t> number = pairs.find(pair);
    return number && isStretch(*number);
  }
};

/// Two of a tile's children or a patch's tiles.
struct SiblingFault {
  std::size_t seed = 0;
  std::size_t earlier = 0;
  std::size_t later = 0;
  Vec where;  ///< In the seed's coordinates.
};

struct NeighbourSearch {
  NeighbourGraph graph;
  std::optional<SiblingFault> overlap;
  /// If it is undecided: the two with descendants of one kind that came nearest to coinciding, and
  /// by what share of their width they missed.
  SiblingFault closest;
  double closestShare = std::numeric_limits<double>::infinity();
  /// The most that two maps differed which counted as one, as a share of the largest tile.
  double mismatch = 0;
};

/// `hulls` are as in Attractors. Maps within `tolerance`, a share of the largest tile, count as
/// one. It gives up after about a second's work.
NeighbourSearch findNeighbours(const Geometry& geometry, const std::vector<Polygon>& hulls,
                               double tolerance);

}  // namespace supertile
