#pragma once

#include <vector>

#include "curve/model.hpp"

namespace supertile {

/// A box of the seed, in the coordinates of one supertile. It keeps only the sides that pass near
/// that, and as many of their digits as the levels below need.
class LocalBox {
 public:
  /// From two opposite corners, in the seed's coordinates.
  LocalBox(const Point<Real>& a, const Point<Real>& b);
  /// The whole plane.
  LocalBox() = default;

  /// Whether all that it has been narrowed to lies inside.
  [[nodiscard]] bool holdsAll() const { return sides_.empty(); }
  /// Whether a piece of this supertile, with `depth` levels below it, may have a tile that meets
  /// the box. At depth 0 that is certain. The box holds its border.
  [[nodiscard]] bool reaches(const Model& model, const Placed<double>& piece, int depth) const;
  /// In the coordinates of that piece, which lies at `place` and is `zoom` times smaller, to `bits`
  /// bits.
  [[nodiscard]] LocalBox within(const Model& model, DirectedTile kind, Similarity<Real> place,
                                Real zoom, int depth, Bits bits) const;

  /// The points p with dot(normal, p) <= limit. The normal has length 1.
  struct Side {
    Vec normal;
    double limit = 0;
  };

 private:
  struct ExactSide {
    Vec outwards;  ///< Along one of the seed's axes.
    Real limit;
  };

  void add(ExactSide side);

  Similarity<Real> turn_;  ///< From the supertile's directions to the seed's.
  std::vector<ExactSide> exact_;
  std::vector<Side> sides_;
};

}  // namespace supertile
