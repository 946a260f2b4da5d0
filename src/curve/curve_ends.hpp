#pragma once

#include <vector>

#include "substitution/geometry.hpp"

namespace supertile {

/// Each state leads, by a contraction, to the state `next[state].kind`. Returns for each the point
/// to which following them for ever shrinks, in its own coordinates.
template <class T>
std::vector<Point<T>> limitPoints(const std::vector<Placed<T>>& next) {
  std::vector<Point<T>> limits(next.size());
  std::vector<bool> entered(next.size());
  std::vector<bool> solved(next.size());
  for (std::size_t start = 0; start < next.size(); ++start) {
    std::vector<std::size_t> chain;
    std::size_t state = start;
    for (; !entered[state]; state = next[state].kind) {
      entered[state] = true;
      chain.push_back(state);
    }
    if (!solved[state]) {
      Similarity<T> cycle = next[state].place;
      for (std::size_t on = next[state].kind; on != state; on = next[on].kind)
        cycle = cycle * next[on].place;
      limits[state] = cycle.fixedPoint();
      solved[state] = true;
    }
    for (auto link = chain.rbegin(); link != chain.rend(); ++link) {
      if (!solved[*link]) limits[*link] = next[*link].place(limits[next[*link].kind]);
      solved[*link] = true;
    }
  }
  return limits;
}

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
