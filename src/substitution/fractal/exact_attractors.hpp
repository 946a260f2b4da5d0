#pragma once

#include "substitution/exact_tiles.hpp"
#include "substitution/fractal/attractors.hpp"

namespace supertile {

/// The areas, centroids and hulls of tiles with no outline, at one precision.
class ExactAttractors {
 public:
  struct Mass {
    Real area;
    Point<Real> centroid;
  };

  /// Of `attractors`, it reads `tiles`, `corners` and `measuredAreas`. They must outlive it.
  ExactAttractors(const Attractors& attractors, Bits bits)
      : attractors_(attractors), tiles_(attractors.tiles, bits) {}

  const Mass& mass(std::size_t tile);
  const PolygonOf<Real>& hull(std::size_t tile);

 private:
  [[nodiscard]] bool isFractal(std::size_t tile) const {
    return attractors_.tiles.tiles[tile].outline.empty();
  }
  [[nodiscard]] std::vector<Placed<Real>> childrenOf(std::size_t tile) const;
  /// Equations that say that each of so many unknowns is 0.
  [[nodiscard]] std::vector<std::vector<Real>> identity(std::size_t unknowns) const;
  void solveAreas(const std::vector<std::size_t>& fractal, const std::vector<std::size_t>& rowOf);
  void solveCentroids(const std::vector<std::size_t>& fractal,
                      const std::vector<std::size_t>& rowOf);

  const Attractors& attractors_;
  ExactTiles tiles_;
  std::vector<Mass> masses_;
  std::vector<PolygonOf<Real>> hulls_;
};

}  // namespace supertile
