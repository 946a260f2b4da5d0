#include "paint/raster/run_outlines.hpp"

namespace supertile {

RunOutlines::RunOutlines(const RuleCaches& caches, const ProjectedPath& path)
    : log2Scale_(path.log2Scale),
      log2Expansion_(caches.model().log2Expansion()),
      kinds_(caches.model().geometry().kinds()),
      entries_(2 * kinds_ * static_cast<std::size_t>(caches.runs().depth() + 1)) {}

const Run* RunOutlines::of(const Run& run, const Supertile& supertile, const Stroker& stroker) {
  const bool mirrored = supertile.place.mirrored;
  Entry& entry =
      entries_[2 * (static_cast<std::size_t>(supertile.depth) * kinds_ + supertile.kind) +
               (mirrored ? 1 : 0)];
  std::call_once(entry.made, [&] {
    const double scale = std::exp2(log2Scale_ + supertile.depth * log2Expansion_);
    Polygon outline = stroker.middleOf(transformed(run.points, {{scale, 0}}));
    if (outline.empty()) return;
    outline.push_back(outline.front());
    // Its winding has to be positive once it is in place.
    if (mirrored) std::reverse(outline.begin(), outline.end());
    entry.outline = runThrough(std::move(outline));
  });
  return entry.outline ? &*entry.outline : nullptr;
}

}  // namespace supertile
