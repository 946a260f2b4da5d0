#pragma once

#include <optional>
#include <vector>

#include "math/point.hpp"

namespace supertile {

/// The winding numbers of a closed path at the points of a square grid.
class WindingGrid {
 public:
  /// The grid covers `box`, and would have a point at `origin` if it went on.
  WindingGrid(const Box& box, Vec origin, double spacing);

  void lineTo(Vec p);
  /// Closes the path. Call it once, before `near`.
  void finish();
  /// At the grid's nearest point.
  [[nodiscard]] int near(Vec p) const;

 private:
  Vec corner_;
  double spacing_;
  std::size_t columns_;
  std::size_t rows_;
  std::vector<int> windings_;  ///< Until `finish`, what each adds to the one on its left.
  std::optional<Vec> first_;   ///< In steps of the grid, as is the next.
  Vec at_;
};

}  // namespace supertile
