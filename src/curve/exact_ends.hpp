#pragma once

#include <map>
#include <utility>
#include <vector>

#include "substitution/exact_tiles.hpp"

namespace supertile {

/// First and last centroids of approximants to full precision, in time that grows with the
/// logarithm of the level.
class ExactEnds {
 public:
  explicit ExactEnds(const ExactGeometry& geometry) : tiles_(geometry) {}
  explicit ExactEnds(ExactTiles tiles) : tiles_(std::move(tiles)) {}

  Point<Real> first(DirectedTile kind, int depth);
  Point<Real> last(DirectedTile kind, int depth) { return first(reversed(kind), depth); }

 private:
  /// The first descendant 2^bit levels down.
  const Placed<Real>& leap(DirectedTile kind, unsigned bit);

  ExactTiles tiles_;
  std::map<std::pair<DirectedTile, unsigned>, Placed<Real>> leaps_;
};

}  // namespace supertile
