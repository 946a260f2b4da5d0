#include "render/gpu/stamp_bins.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace supertile {
namespace {

/// 1, 2 and 4 rows of pixels.
constexpr std::size_t kBandHeights = 3;
static_assert(StampBins::kSide == 1U << kBandHeights);

Reach united(Reach a, Reach b) { return {std::min(a.first, b.first), std::max(a.last, b.last)}; }

}  // namespace

void StampBins::uniteReaches(const StampAtlas& atlas) {
  const std::size_t lines = atlas.reaches.size();
  bands_.resize(kBandHeights * lines);
  std::transform(atlas.reaches.begin(), atlas.reaches.end(), bands_.begin(), [](Reach reach) {
    return reach.last < 0 ? Reach{std::numeric_limits<std::int32_t>::max(), -1} : reach;
  });
  for (std::size_t height = 1; height < kBandHeights; ++height) {
    const Reach* halves = &bands_[(height - 1) * lines];
    const std::size_t apart = static_cast<std::size_t>(atlas.fineness) << (height - 1);
    for (std::size_t line = 0; line + apart < lines; ++line)
      bands_[height * lines + line] = united(halves[line], halves[line + apart]);
  }
}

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
    const int rows = std::min(bottom, (binRow + 1) * kSide) - y;
    // Two bands cover these rows, and may overlap.
    const int log2Rows = (rows >= 2 ? 1 : 0) + (rows >= 4 ? 1 : 0);
    const Reach* bands = bands_.data() + static_cast<std::size_t>(log2Rows) * atlas.reaches.size() +
                         std::min(line, line + (rows - 1) * lineStep);
    const int second = (rows - (1 << log2Rows)) * atlas.fineness;
    const Reach all = united(bands[0], bands[second]);
    y += rows;
    line += rows * lineStep;
    if (all.last < 0) continue;
    const auto from = static_cast<int>(static_cast<float>(all.first - along) * pixelsPerCell);
    const auto to = static_cast<int>(static_cast<float>(all.last - along) * pixelsPerCell);
    const int first = std::max(0, std::min(from, to));
    const int last = std::min(use.width - 1, std::max(from, to));
    if (first > last) continue;
    const auto square = [&](int column) {
      return static_cast<std::uint32_t>(binRow * across + (use.left + column) / kSide);
    };
    stretches_.push_back({square(first), square(last) + 1, entry});
    squares += square(last) + 1 - square(first);
  }
  return squares;
}

std::size_t StampBins::sort(const StampAtlas& atlas, std::size_t first, Size target,
                            std::size_t most) {
  uniteReaches(atlas);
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

  // For now, each count is what its square has more than the one before.
  counts_.assign(static_cast<std::size_t>(across) * static_cast<std::size_t>(down) + 1, 0);
  for (const Stretch& stretch : stretches_) {
    ++counts_[stretch.first];
    --counts_[stretch.end];
  }
  // Each then gives way to the place of its square's next entry.
  bins_.clear();
  std::int32_t count = 0;
  std::int32_t end = 0;
  auto change = counts_.begin();
  for (int y = 0; y < down; ++y) {
    for (int x = 0; x < across; ++x, ++change) {
      count += std::exchange(*change, end);
      if (count > 0) bins_.push_back({x * kSide, y * kSide, end, end + count});
      end += count;
    }
  }
  entries_.resize(static_cast<std::size_t>(end));
  for (const Stretch stretch : stretches_) {
    for (std::uint32_t square = stretch.first; square < stretch.end; ++square)
      entries_[static_cast<std::size_t>(counts_[square]++)] = stretch.entry;
  }
  return taken;
}

}  // namespace supertile
