#pragma once

#include <utility>
#include <vector>

#include "curve/approximant.hpp"
#include "math/decimal_places.hpp"
#include "substitution/exact_tiles.hpp"

namespace supertile {

/// Where the tile of a TileCursor lies in the seed, to any precision. A step of the cursor costs
/// about as much at any level, and few of the maps on the way down are kept.
class ExactPlace {
 public:
  /// `tiles` needs the bits that are wanted, and kSpareBits for the rounding on the way.
  ExactPlace(ExactTiles tiles, std::size_t seed, int level);

  static constexpr Bits kSpareBits = 32;

  /// Call it for each position of the cursor in turn.
  void follow(const TileCursor& cursor);
  /// A point of the prototile, in the seed's coordinates.
  Point<Real> operator()(const Point<Real>& p) const { return applied(places_.back().second, p); }

 private:
  static Point<Real> applied(const Similarity<Real>& map, const Point<Real>& p);

  ExactTiles tiles_;
  std::size_t seed_;
  std::size_t level_;
  double log2Expansion_;
  std::vector<std::pair<std::size_t, Similarity<Real>>> places_;  ///< With their depths, rising.
};

/// The sizes that decide how many digits the points of a seed's tiles need at a level.
struct TileScales {
  /// `corners` asks for those to be told apart as well as centroids.
  TileScales(const Rule& rule, const Geometry& geometry, std::size_t seed, int level, bool corners);

  [[nodiscard]] DecimalPlaces writerOf(long places) const {
    return {places, static_cast<Bits>(-log2Finest)};
  }
  /// The precision of the ExactTiles from which an ExactPlace gives what `writer` needs.
  [[nodiscard]] Bits bitsFor(const DecimalPlaces& writer) const {
    return writer.bits() + ExactPlace::kSpareBits + static_cast<Bits>(std::max(0.0, log2Largest));
  }

  double log2Largest = 0;  ///< Of any coordinate on the way down.
  double log2Finest =
      0;  ///< Of the least distance that matters, such as from a centroid to an edge.
  /// Whether the rounding of TileCursor's doubles stays far below that distance.
  bool doublesSuffice = true;
};

}  // namespace supertile
