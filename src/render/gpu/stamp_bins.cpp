#include "render/gpu/stamp_bins.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace supertile {

std::size_t StampBins::addStretches(const StampAtlas& atlas, const StampUse& use, Entry entry,
                                    int across) {
  const bool turned = use.acrossX == 0;
  const int along = (turned ? use.sourceY : use.sourceX) / kSubcells;
  const int lineStep = (use.acrossX - use.acrossY) * (entry.use % 2 == 0 ? 1 : -1);
  const float pixelsPerCell = 1.0F / static_cast<float>(use.acrossX + use.acrossY);
  int line = use.reaches + (turned ? use.sourceX : use.sourceY) / kSubcells;
  std::size_t squares = 0;
  for (int y = use.top, bottom = use.top + use.height; y < bottom;) {
    const int binRow = y / kSide;
    Reach all{std::numeric_limits<std::int32_t>::max(), -1};
    for (; y < std::min(bottom, (binRow + 1) * kSide); ++y, line += lineStep) {
      const Reach reach = atlas.reaches[static_cast<std::size_t>(line)];
      if (reach.last >= 0) all = {std::min(all.first, reach.first), std::max(all.last, reach.last)};
    }
    if (all.last < 0) continue;
    const auto from = static_cast<int>(static_cast<float>(all.first - along) * pixelsPerCell);
    const auto to = static_cast<int>(static_cast<float>(all.last - along) * pixelsPerCell);
    const int first = std::max(0, std::min(from, to));
    const int last = std::min(use.width - 1, std::max(from, to));
    if (first > last) continue;
    const auto square = [&](int column) {
      const int number = binRow * across + (use.left + column) / kSide;
      return static_cast<std::size_t>(number);
    };
    stretches_.push_back({square(first), square(last), entry});
    squares += square(last) - square(first) + 1;
  }
  return squares;
}

std::size_t StampBins::sort(const StampAtlas& atlas, std::size_t first, Size target,
                            std::size_t most) {
  const int across = (target.width + kSide - 1) / kSide;
  const int down = (target.height + kSide - 1) / kSide;
  stretches_.clear();
  std::size_t taken = 0;
  for (std::size_t squares = 0; first + taken < atlas.uses.size() && taken < most / 2; ++taken) {
    const std::size_t before = stretches_.size();
    const bool mirrored = !atlas.mirrored.empty() && atlas.mirrored[first + taken];
    const Entry entry{2 * static_cast<std::int32_t>(taken) + (mirrored ? 1 : 0),
                      atlas.tints.empty() ? 0 : atlas.tints[first + taken]};
    squares += addStretches(atlas, atlas.uses[first + taken], entry, across);
    if (squares > most && taken > 0) {
      stretches_.resize(before);
      break;
    }
  }

  counts_.assign(static_cast<std::size_t>(across) * static_cast<std::size_t>(down), 0);
  for (const Stretch& stretch : stretches_) {
    for (std::size_t square = stretch.first; square <= stretch.last; ++square) ++counts_[square];
  }
  // Each count gives way to the place of its square's next entry.
  bins_.clear();
  std::int32_t end = 0;
  auto count = counts_.begin();
  for (int y = 0; y < down; ++y) {
    for (int x = 0; x < across; ++x, ++count) {
      if (*count == 0) continue;
      bins_.push_back({x * kSide, y * kSide, end, end + *count});
      *count = std::exchange(end, end + *count);
    }
  }
  entries_.resize(static_cast<std::size_t>(end));
  for (const Stretch& stretch : stretches_) {
    for (std::size_t square = stretch.first; square <= stretch.last; ++square)
      entries_[static_cast<std::size_t>(counts_[square]++)] = stretch.entry;
  }
  return taken;
}

}  // namespace supertile
