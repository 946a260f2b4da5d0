#pragma once

#include <mutex>

#include "math/edge_index.hpp"
#include "paint/raster/edge_buffer.hpp"

namespace supertile {

/// A long open path, cut into buffers. A grid that shows a part of it pays for that part alone.
class PathTree {
 public:
  /// Each buffer has up to `steps` of the path's steps. `longest` is as for `pathBuffer`.
  PathTree(const Polygon& points, std::size_t steps, double longest);

  /// Draws on to the path and through it, with chords for what misses the batcher's grid.
  void draw(EdgeBatcher& batcher, const Transform& place, bool backwards) const;

  [[nodiscard]] const Polygon& points() const { return points_; }
  /// One for each group of `edgesByWinding`. They are made when first needed, by any thread.
  [[nodiscard]] const std::vector<EdgeIndex>& indices() const;

 private:
  /// The path from one of its points to another. The node after it has its first half.
  struct Node {
    std::size_t first = 0;
    std::size_t last = 0;
    BoundingDisc disc;  ///< Round it.
    std::size_t secondHalf = 0;
    SharedEdges edges;  ///< If set, it has no halves.
  };

  void add(std::size_t first, std::size_t last, std::size_t steps, double longest);
  void draw(std::size_t index, EdgeBatcher& batcher, const Transform& place, double scale,
            bool backwards) const;

  Polygon points_;
  std::vector<Node> nodes_;
  mutable std::once_flag indexed_;
  mutable std::vector<EdgeIndex> indices_;
};

}  // namespace supertile
