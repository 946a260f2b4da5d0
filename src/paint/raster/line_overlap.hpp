#pragma once

#include "curve/model.hpp"

namespace supertile {

/// How much of the plane a line covers where its stretches overlap. It is measured on a supertile
/// of a few thousand tiles, from the distances of sample points to the curve.
class LineOverlap {
 public:
  LineOverlap(const Model& model, DirectedTile kind);

  /// The covered share, for a line whose length times its width is `ink` times the area.
  [[nodiscard]] double covered(double ink) const;
  /// The same for a line of that width, in the units of prototiles.
  [[nodiscard]] double coveredAtWidth(double width) const { return covered(width * inkOfWidth_); }

 private:
  double inkOfWidth_ = 0;
  std::vector<double> inks_;  ///< For each sample, the least ink that reaches it. Sorted.
};

}  // namespace supertile
