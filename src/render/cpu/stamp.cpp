#include "render/cpu/stamp.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "render/cpu/stamp.cpp"
#include <hwy/foreach_target.h>

#include "render/cpu/transpose.hpp"

HWY_BEFORE_NAMESPACE();
namespace supertile::HWY_NAMESPACE {
namespace {

using namespace hn;  // NOLINT(google-build-using-namespace): every line is of these.

using MeanTag = CappedTag<std::int16_t, PatternBlock::kVector>;
using Means = hn::Vec<MeanTag>;

/// One, as a factor of MulFixedPoint15.
constexpr int kWholeGain = 32'767;
/// By channel of the target.
using Gains = std::array<int, 4>;

HWY_INLINE Means means(int value) { return Set(MeanTag(), static_cast<std::int16_t>(value)); }

/// A use as lines of the pattern, each of which runs along a row of the stamp.
struct Lines {
  std::int16_t* target;
  std::ptrdiff_t targetStride;
  std::ptrdiff_t targetChannelStride;
  int count;
  int length;
  /// The four cells round the source of the first pixel: two above, and two below.
  std::array<const std::int16_t*, 4> sources;
  std::ptrdiff_t sourceStride;
  bool backwards;    ///< Whether a line runs leftwards through the stamp.
  Point<int> share;  ///< Of those on the right and of those below, in subcells.
};

/// Adds one channel of a stamp to so many of the target's.
template <std::size_t Channels, bool Backwards>
HWY_INLINE void addLines(const Lines lines, const int* gains) {
  const MeanTag d;
  const auto step = static_cast<int>(Lanes(d));
  const Means right = means(lines.share.x * (32'768 / kSubcells));
  const Means below = means(lines.share.y * (32'768 / kSubcells));
  const auto between = [](Means from, Means to, Means share)
                           HWY_ATTR { return Add(from, MulFixedPoint15(Sub(to, from), share)); };
  for (int first = 0; first < lines.length; first += step) {
    const auto wanted = FirstN(d, static_cast<std::size_t>(std::min(step, lines.length - first)));
    const auto gainOf = [&](std::size_t channel) HWY_ATTR {
      return IfThenElseZero(wanted, means(channel < Channels ? gains[channel] : 0));
    };
    const Means red = gainOf(0);
    const Means green = gainOf(1);
    const Means blue = gainOf(2);
    const Means alpha = gainOf(3);
    std::int16_t* target = lines.target + first;
    std::ptrdiff_t source = Backwards ? 1 - step - first : first;
    for (int line = 0; line < lines.count;
         ++line, target += lines.targetStride, source += lines.sourceStride) {
      const auto corner = [&](std::size_t index)
                              HWY_ATTR { return LoadU(d, lines.sources[index] + source); };
      Means mean = between(between(corner(0), corner(1), right),
                           between(corner(2), corner(3), right), below);
      if constexpr (Backwards) mean = Reverse(d, mean);
      const auto add = [&](std::ptrdiff_t channel, Means gain) HWY_ATTR {
        std::int16_t* at = target + channel * lines.targetChannelStride;
        StoreU(SaturatedAdd(LoadU(d, at), MulFixedPoint15(mean, gain)), d, at);
      };
      add(0, red);
      if constexpr (Channels == 4) {
        add(1, green);
        add(2, blue);
        add(3, alpha);
      }
    }
  }
}

Lines linesOf(const StampUse& use, bool mirrored, const FilteredStamp& filtered,
              PatternBlock& pattern) {
  const bool turned = use.acrossX == 0;
  PatternBlock::Lines& target = turned ? pattern.columns : pattern.rows;
  // The steps in the stamp from one of the use's pixels to the next, rightwards and downwards.
  const int across = use.acrossX + use.acrossY;
  const int down = (use.acrossX - use.acrossY) * (mirrored ? -1 : 1);
  const int x = use.sourceX >> 8;
  const int y = use.sourceY >> 8;
  return {
      turned ? target.line(0, use.left) + use.top : target.line(0, use.top) + use.left,
      target.stride(),
      target.channelStride(),
      turned ? use.width : use.height,
      turned ? use.height : use.width,
      {filtered.at(x, y), filtered.at(x + 1, y), filtered.at(x, y + 1), filtered.at(x + 1, y + 1)},
      (turned ? across : down) > 0 ? filtered.stride() : -filtered.stride(),
      (turned ? down : across) < 0,
      {use.sourceX & (kSubcells - 1), use.sourceY & (kSubcells - 1)}};
}

template <std::size_t Channels>
HWY_INLINE void addLines(const Lines& lines, const int* gains) {
  lines.backwards ? addLines<Channels, true>(lines, gains)
                  : addLines<Channels, false>(lines, gains);
}

/// Adds a square of columns to rows, and clears it.
HWY_INLINE void turnSquare(std::int16_t* HWY_RESTRICT columns, std::ptrdiff_t columnStride,
                           std::int16_t* HWY_RESTRICT rows, std::ptrdiff_t rowStride) {
  const SquareTag d;
  forEachColumn(columns, columnStride,
                [=](std::ptrdiff_t y, std::ptrdiff_t x, SquareLine values) HWY_ATTR {
                  std::int16_t* sums = rows + y * rowStride + x;
                  StoreU(SaturatedAdd(LoadU(d, sums), values), d, sums);
                });
  for (std::ptrdiff_t x = 0; x < PatternBlock::kSquare; ++x)
    std::fill_n(columns + x * columnStride, PatternBlock::kSquare, 0);
}

/// Cells are summed along a row, so each takes the change from the pixel before.
void addToCells(std::int16_t* HWY_RESTRICT pattern, std::int32_t* HWY_RESTRICT cells, int width) {
  constexpr int kScale = kSubcells * kUnitWeight / kStampUnit;
  cells[0] += pattern[0] * kScale;
  // The cell past the last pixel takes that back, and those beyond it get nothing.
  for (int x = 0; x < width; x += lanes()) {
    const Ints change = Sub(widened(pattern + x + 1), widened(pattern + x));
    store(Add(load(cells + x + 1), Mul(change, ints(kScale))), cells + x + 1);
  }
  std::fill_n(pattern, width, 0);
}

}  // namespace

void addStampUsesHere(const StampAtlas& atlas, const AtlasStamp& stamp,
                      const FilteredStamp& filtered, CellBlock& target) {
  const Size size = target.layout().size;
  const int channels = target.layout().channels;
  PatternBlock& pattern = target.pattern();
  pattern.rows.use(channels, size.height, size.width);
  const bool tinted = atlas.layout.channels == 1 && channels == 4;
  for (std::size_t number = stamp.firstUse; number < stamp.firstUse + stamp.uses; ++number) {
    const StampUse& use = atlas.uses[number];
    if (use.acrossX == 0 && !pattern.columns.used())
      pattern.columns.use(channels, size.width, size.height);
    Lines lines =
        linesOf(use, !atlas.mirrored.empty() && atlas.mirrored[number], filtered, pattern);
    const std::uint32_t tint = atlas.tints.empty() ? 0 : atlas.tints[number];
    if (tinted) {
      Gains gains;
      for (std::size_t i = 0; i < gains.size(); ++i)
        gains[i] = static_cast<int>((tint >> (8 * i)) & 255U) * kWholeGain / 255;
      addLines<4>(lines, gains.data());
      continue;
    }
    for (int channel = 0; channel < atlas.layout.channels - atlas.flatChannels; ++channel) {
      const int gain = channel == 0 && tint == kInverted ? -kWholeGain : kWholeGain;
      addLines<1>(lines, &gain);
      lines.target += lines.targetChannelStride;
      for (const std::int16_t*& source : lines.sources) source += filtered.channelStride();
    }
  }
}

void settlePatternHere(CellBlock& block) {
  const Size size = block.layout().size;
  const int channels = block.layout().channels;
  auto& [rows, columns, inFront] = block.pattern();
  for (int channel = 0; columns.used() && channel < channels; ++channel) {
    for (int x = 0; x < size.width; x += PatternBlock::kSquare) {
      for (int y = 0; y < size.height; y += PatternBlock::kSquare)
        turnSquare(columns.line(channel, x) + y, columns.stride(), rows.line(channel, y) + x,
                   rows.stride());
    }
  }
  columns.markCleared();
  if (!rows.used() || channels > 1 || inFront) return;
  for (int y = 0; y < size.height; ++y) addToCells(rows.line(0, y), block.row(y), size.width);
  rows.markCleared();
}

}  // namespace supertile::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace supertile {

HWY_EXPORT(addStampUsesHere);
HWY_EXPORT(settlePatternHere);

void addStampUses(const StampAtlas& atlas, const AtlasStamp& stamp, const FilteredStamp& filtered,
                  CellBlock& target) {
  HWY_DYNAMIC_DISPATCH(addStampUsesHere)(atlas, stamp, filtered, target);
}

void settlePattern(CellBlock& block) { HWY_DYNAMIC_DISPATCH(settlePatternHere)(block); }

}  // namespace supertile
#endif
