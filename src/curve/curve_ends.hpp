#pragma once

#include <vector>

#include "substitution/geometry.hpp"

namespace supertile {

/// Where the curves of tiles start and end: F(0) and F(1).
template <class T>
class CurveEnds {
 public:
  explicit CurveEnds(const GeometryOf<T>& geometry) {
    std::vector<Placed<T>> firsts;
    for (const auto& children : geometry.children) firsts.push_back(children.front());
    starts_ = limitPoints(firsts);
  }
  /// From the first child of each kind.
  explicit CurveEnds(const std::vector<Placed<T>>& firsts) : starts_(limitPoints(firsts)) {}

  [[nodiscard]] Point<T> start(const Placed<T>& tile) const {
    return tile.place(starts_[tile.kind]);
  }
  [[nodiscard]] Point<T> end(const Placed<T>& tile) const {
    return tile.place(starts_[reversed(tile.kind)]);
  }

 private:
  std::vector<Point<T>> starts_;
};

}  // namespace supertile
