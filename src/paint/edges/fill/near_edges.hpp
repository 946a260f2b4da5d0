#pragma once

#include <map>
#include <mutex>
#include <shared_mutex>

#include "paint/edges/fill/path_tree.hpp"

namespace supertile {

/// One of the indices of a tree.
struct TreeIndex {
  const PathTree* tree = nullptr;
  const EdgeIndex* index = nullptr;
};

/// Pairs of edges, one from each of two indices, that lie in one place.
struct NearEdges {
  BoundingDisc disc;  ///< Round those of the first index, in its coordinates.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> pairs;
};

/// Which edges of two trees come near each other. Trees lie side by side in few ways, and the same
/// ones all through a zoom, so each answer is kept. Threads may share it.
class NearEdgeCache {
 public:
  using Answer = std::shared_ptr<const std::vector<NearEdges>>;

  /// Has all pairs that are less than `reach` apart, and some more. `place` takes the second to the
  /// coordinates of the first.
  Answer between(TreeIndex first, TreeIndex second, const Transform& place, double reach);
  /// Call it before any tree ends. No other thread may be using it.
  void clear();

 private:
  /// The indices, the rounded place and whether it mirrors, and the reach in half octaves.
  using Key = std::tuple<const EdgeIndex*, const EdgeIndex*, std::array<long long, 4>, bool, int>;

  std::shared_mutex mutex_;
  std::map<Key, Answer> answers_;
  std::size_t size_ = 0;  ///< In pairs.
};

}  // namespace supertile
