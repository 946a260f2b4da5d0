#pragma once

#include "paint/raster/path_tree.hpp"

namespace supertile {

/// Closed loops, cut or gathered into buffers. A grid pays only for those that reach it.
class LoopBuffers {
 public:
  /// Loops that follow each other should lie near each other. The rest is as for a PathTree.
  LoopBuffers(const std::vector<Polygon>& loops, std::size_t steps, double longest);

  /// A mirror turns their sense round, and so does `backwards`.
  void draw(EdgeBatcher& batcher, const Transform& place, bool backwards) const;

 private:
  std::vector<SharedEdges> gathered_;
  std::vector<std::unique_ptr<const PathTree>> cut_;
};

}  // namespace supertile
