#pragma once

#include <mutex>

#include "paint/raster/stroker.hpp"
#include "paint/rule_caches.hpp"
#include "walk/path_projector.hpp"

namespace supertile {

/// The stroked outlines of the runs of one layer. All supertiles of one kind and depth have the
/// same one, so it is worked out when first needed. Threads may share it.
class RunOutlines {
 public:
  RunOutlines(const RuleCaches& caches, const ProjectedPath& path);

  /// Stroker::middleOf as a closed run, at the size of the picture but otherwise in the tile's own
  /// coordinates. Null if there is none.
  const Run* of(const Run& run, const Supertile& supertile, const Stroker& stroker);

 private:
  struct Entry {
    std::once_flag made;
    std::optional<Run> outline;
  };

  double log2Scale_;
  double log2Expansion_;
  std::size_t kinds_;
  std::vector<Entry> entries_;  ///< By depth, kind and mirroring.
};

}  // namespace supertile
