#pragma once

#include <array>
#include <vector>

#include "substitution/geometry.hpp"

namespace supertile {

/// A mirror, or a visit backwards, negates the winding numbers of a supertile's curve. In most
/// rules every supertile holds parts of both signs. In the others, all parts of one tile and depth
/// have the same sign throughout a seed, so that its winding numbers may lean to one side.
class Handedness {
 public:
  Handedness(const Geometry& geometry, std::size_t seed);

  /// 1 or -1, the same for a supertile of the seed and for all its parts. 0 if the seed has both.
  [[nodiscard]] int of(const Placed<double>& supertile, int depth) const;

 private:
  /// By tile, and by whether its depth is odd, if it is visited forwards and not mirrored.
  std::vector<std::array<int, 2>> signs_;
};

}  // namespace supertile
