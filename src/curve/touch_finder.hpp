#pragma once

#include "substitution/fractal/boundary_states.hpp"

namespace supertile {

/// Finds where the copies of a tile among its descendants touch its boundary.
class TouchFinder {
 public:
  TouchFinder(const Geometry& geometry, std::size_t tile);

  /// For the copy that `path` leads to. Absent if it is an inner one.
  std::optional<Vec> touch(const TilePath& path);
  /// The same without the point, which is quicker.
  bool isInner(const TilePath& path);

  /// The shortest path to an inner copy with the same orientation, however many tiles its level
  /// has. Empty unless the tile has no outline, and a search of its boundary's states finds one.
  TilePath deepInnerCopy();

 private:
  BoundaryStates::State stateAt(const TilePath& path, BoundaryStates& states) const;

  const Geometry& geometry_;
  std::size_t tile_;
  std::optional<BoundaryStates> states_;
  BoundaryStates::State whole_ = 0;
};

}  // namespace supertile
