#pragma once

#include "curve/relabel/bare_tiling.hpp"

namespace supertile {

/// Which points are tried as the ends of a tile's curve.
struct EndChoice {
  /// 0 is corners, and the points where three tiles meet or two only touch. Each step adds, in
  /// turn, the fixed points of longer paths, and the points of smaller descendants.
  int effort = 0;
  bool allSymmetries = false;  ///< Also those that do not keep the tiling.
  bool insideRoot = false;     ///< Also where the root's own pieces meet, for a closed curve.

  [[nodiscard]] int longestCycle() const { return (effort + 1) / 2; }
  [[nodiscard]] int levelsDown() const { return effort / 2; }
};

/// Finds points again although they are rounded.
class PointIndex {
 public:
  explicit PointIndex(double tolerance) : index_(1, tolerance) {}

  [[nodiscard]] std::size_t size() const { return index_.size(); }
  [[nodiscard]] Vec operator[](std::size_t number) const { return index_[number].place.shift; }
  [[nodiscard]] std::optional<std::uint32_t> find(Vec p) const {
    return index_.find({0, 0, {{1, 0}, p}});
  }
  /// Returns its number, which is an old one if it was there.
  std::uint32_t add(Vec p) {
    const std::optional<std::uint32_t> known = find(p);
    return known ? *known : index_.add({0, 0, {{1, 0}, p}});
  }

 private:
  PairIndex index_;
};

/// By group, those of the points at which two pieces meet, and what they are in the pieces'
/// descendants. Empty if they are too many to list.
std::vector<PointIndex> endPointsOf(const BareTiling& tiling, EndChoice choice);

}  // namespace supertile
