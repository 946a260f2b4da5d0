#pragma once

#include <cstdint>

#include "substitution/geometry.hpp"

namespace supertile {

/// All states of BoundaryStates for drawing, with those merged that have the same stretches of
/// boundary. It never changes, so threads may share it.
class BoundaryTable {
 public:
  using State = std::uint32_t;
  static constexpr State kInside = 0;

  explicit BoundaryTable(const Geometry& geometry);

  /// Of a tile. Absent if the neighbour graph does not show its boundary, or has too many states.
  [[nodiscard]] std::optional<State> whole(DirectedTile kind) const {
    return wholes_[tileOf(kind)];
  }
  /// Children count as the rule lists them. Not for kInside.
  [[nodiscard]] State next(State state, std::size_t child) const {
    return rows_[state].next[child];
  }
  /// A point of the boundary near the middle of what a descendant in that state has of it.
  [[nodiscard]] Vec pointOf(State state) const { return rows_[state].point; }
  [[nodiscard]] std::size_t size() const { return rows_.size(); }

 private:
  struct Row {
    std::size_t tile = 0;
    std::vector<State> next;
    Vec point;
  };

  void merge();
  void centrePoints(const Geometry& geometry);

  std::vector<std::optional<State>> wholes_;
  std::vector<Row> rows_;
};

}  // namespace supertile
