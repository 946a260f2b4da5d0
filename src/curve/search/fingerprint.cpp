#include "curve/search/fingerprint.hpp"

#include "curve/approximant.hpp"

namespace supertile {

std::uint64_t fingerprint(const Geometry& geometry, std::size_t seed) {
  constexpr long kMostTiles = 4999;
  // Centroids are rounded to about a thousandth of a tile. The odd step and offset keep them off
  // the borders between cells, where noise in doubles would decide.
  constexpr double kCellsAcrossTile = 1013.7;
  constexpr double kCellOffset = 0.123;
  constexpr std::uint64_t kFnvPrime = 0x100000001B3U;
  const int level = std::max(2, deepestLevelWithin(geometry, seed, kMostTiles));
  const double grid =
      kCellsAcrossTile * std::pow(geometry.expansion, level) / std::sqrt(geometry.shapes[0].area);
  std::uint64_t hash = 0;
  for (const Vec p : approximant(geometry, seed, level)) {
    for (const double value : {p.x, p.y})
      hash =
          (hash ^ static_cast<std::uint64_t>(std::llround(value * grid + kCellOffset))) * kFnvPrime;
  }
  return hash;
}

}  // namespace supertile
