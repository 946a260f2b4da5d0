#pragma once

#include <vector>

#include "substitution/geometry.hpp"

namespace supertile {

/// First and last centroids of approximants to full precision, in time that grows with the
/// logarithm of the level.
class ExactEnds {
 public:
  explicit ExactEnds(const ExactGeometry& geometry) : geometry_(geometry) {}

  Point<Real> first(Kind kind, int depth);
  Point<Real> last(Kind kind, int depth) { return first(reversed(kind), depth); }

 private:
  const ExactGeometry& geometry_;
  /// Row i holds, by kind, the first descendant 2^i levels down.
  std::vector<std::vector<Placed<Real>>> leaps_;
};

}  // namespace supertile
