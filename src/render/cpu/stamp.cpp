#include "render/cpu/stamp.hpp"

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "render/cpu/stamp.cpp"
#include <hwy/foreach_target.h>

#include "render/cpu/row_windings.hpp"

HWY_BEFORE_NAMESPACE();
namespace supertile::HWY_NAMESPACE {

namespace {

/// Turns a row's winding numbers into what its cells count for.
template <std::ptrdiff_t Channels>
HWY_INLINE void applyRule(const StampAtlas& atlas, float* row, int width, std::ptrdiff_t stride) {
  const Floats most = floats(static_cast<float>(atlas.unitedWeight) / kUnitWeight);
  for (int x = 0; atlas.united && x < width; x += lanes())
    store(hn::Min(load(row + x), most), row + x);
  if (!atlas.parityGain) return;
  const Floats half = floats(0.5F);
  const Floats gain = floats(*atlas.parityGain);
  for (float* at = row; at < row + width; at += lanes()) {
    const Floats winding = load(at);
    const auto inside = hn::Gt(Channels == 1 ? half : load(at + stride), floats(0.01F));
    store(hn::IfThenElseZero(inside, hn::Mul(hn::Sub(folded(hn::Add(winding, half)), half), gain)),
          at);
    if (Channels == 2) store(hn::IfThenZeroElse(inside, folded(winding)), at + stride);
  }
}

template <std::ptrdiff_t Channels>
FilteredStamp filter(CellBlock& drawn, const StampAtlas& atlas) {
  const int fineness = atlas.fineness;
  const Size size = drawn.layout().size;
  const std::ptrdiff_t stride = drawn.stride();
  const auto roomFor = [](std::ptrdiff_t count) {
    return static_cast<std::size_t>(Channels * count + kMostLanes);
  };
  FilteredStamp stamp{size, std::vector<std::int16_t>(roomFor(size.height * size.width)), {}};
  std::vector<float> windings(roomFor(stride));
  std::vector<std::int32_t> means(roomFor(stride));
  // Sums across a pixel for the last rows, in a ring, and the sums of those. Integers cancel
  // exactly.
  std::vector<std::int32_t> ring(roomFor(fineness * stride));
  std::vector<std::int32_t> squares(roomFor(stride));
  constexpr float kUnits = 1 << 16;
  const Floats scale = floats(kStampUnit / kUnits / static_cast<float>(fineness * fineness));

  for (int y = 0; y < size.height; ++y) {
    takeRowWindings(drawn, y, windings.data());
    applyRule<Channels>(atlas, windings.data(), size.width, stride);
    for (std::ptrdiff_t channel = 0; channel < Channels; ++channel) {
      float* row = windings.data() + channel * stride;
      std::fill(row + size.width, row + stride, 0.0F);
      std::int32_t* leaving = ring.data() + (channel * fineness + y % fineness) * stride;
      std::int32_t* square = squares.data() + channel * stride;
      for (int x = 0; x < size.width; x += lanes()) {
        const auto fourFrom = [](const float* at) HWY_ATTR {
          return hn::Add(hn::Add(load(at), load(at + 1)), hn::Add(load(at + 2), load(at + 3)));
        };
        const Floats across =
            fineness == 4 ? fourFrom(row + x) : hn::Add(fourFrom(row + x), fourFrom(row + x + 4));
        const Ints entering = rounded(hn::Mul(across, floats(kUnits)));
        const Ints sum = hn::Add(load(square + x), hn::Sub(entering, load(leaving + x)));
        store(entering, leaving + x);
        store(sum, square + x);
        store(rounded(clamped(hn::Mul(toFloats(sum), scale), floats(-32767), floats(32767))),
              means.data() + channel * stride + x);
      }
    }
    if (y + 1 < fineness) continue;
    std::int16_t* out = stamp.means.data() + Channels * (y + 1 - fineness) * size.width;
    const std::int32_t* in = means.data();
    for (std::ptrdiff_t x = 0; x < size.width; ++x) {
      for (std::ptrdiff_t channel = 0; channel < Channels; ++channel)
        out[Channels * x + channel] = static_cast<std::int16_t>(in[channel * stride + x]);
    }
  }
  return stamp;
}

/// One integer for each channel, as a vector of the compiler's. Highway's may have a single lane.
template <std::size_t Count>
struct ChannelsOf {
  // NOLINTBEGIN(modernize-use-using): GCC drops the attribute from an alias.
  typedef std::int32_t Wide __attribute__((vector_size(4 * Count)));
  typedef std::int16_t Narrow __attribute__((vector_size(2 * Count)));
  // NOLINTEND(modernize-use-using)
};
template <std::size_t Count>
using ChannelInts = typename ChannelsOf<Count>::Wide;

template <std::size_t Count>
HWY_INLINE ChannelInts<Count> widened(const std::int16_t* from) {
  typename ChannelsOf<Count>::Narrow narrow;
  std::memcpy(&narrow, from, sizeof narrow);
  return __builtin_convertvector(narrow, ChannelInts<Count>);
}

template <std::size_t Count>
HWY_INLINE void addTo(std::int32_t* cell, ChannelInts<Count> change) {
  ChannelInts<Count> sum;
  std::memcpy(&sum, cell, sizeof sum);
  sum += change;
  std::memcpy(cell, &sum, sizeof sum);
}

/// Adds the stamp's `From` channels, times `gains` in 1/256, to the first `To` of the target's. One
/// channel may go to four. A row's pixels lie far apart in the stamp, and gathering them into
/// vectors is slower than taking each alone.
template <std::size_t From, std::size_t To>
HWY_INLINE void addUse(const StampUse& use, ChannelInts<To> gains, const FilteredStamp& filtered,
                       CellBlock& target) {
  constexpr auto kChannels = static_cast<std::ptrdiff_t>(From);
  const std::ptrdiff_t down = kChannels * filtered.size.width;
  const std::ptrdiff_t across = use.acrossX * kChannels + use.acrossY * down;
  const std::ptrdiff_t step = target.layout().channels;
  const int right = use.sourceX & (kSubcells - 1);
  const int low = use.sourceY & (kSubcells - 1);
  const std::array shares{(kSubcells - right) * (kSubcells - low), right * (kSubcells - low),
                          (kSubcells - right) * low, right * low};
  const float pixelsPerCell = 1.0F / static_cast<float>(use.acrossX + use.acrossY);
  const bool turned = use.acrossX == 0;
  for (int row = 0; row < use.height; ++row) {
    const Point<int> at{(use.sourceX >> 8) - row * use.acrossY,
                        (use.sourceY >> 8) + row * use.acrossX};
    const int line = use.reaches + (turned ? at.x : at.y);
    const Reach reach = filtered.reaches[static_cast<std::size_t>(line)];
    const float from = static_cast<float>(reach.first - (turned ? at.y : at.x)) * pixelsPerCell;
    const float to = static_cast<float>(reach.last - (turned ? at.y : at.x)) * pixelsPerCell;
    const int first = std::max(0, static_cast<int>(std::ceil(std::min(from, to))));
    const int last = std::min(use.width - 1, static_cast<int>(std::floor(std::max(from, to))));
    if (first > last) continue;
    // Cells are summed along the row, so each takes the change from the pixel before.
    std::int32_t* cell = target.row(use.top + row) + (use.left + first) * step;
    std::ptrdiff_t source = at.x * kChannels + at.y * down + first * across;
    ChannelInts<To> before{};
    for (int column = first; column <= last; ++column, cell += step, source += across) {
      const std::int16_t* above = filtered.means.data() + source;
      const ChannelInts<From> mean =
          (widened<From>(above) * shares[0] + widened<From>(above + From) * shares[1] +
           widened<From>(above + down) * shares[2] +
           widened<From>(above + down + From) * shares[3] + 0x8000) >>
          16;
      ChannelInts<To> value = gains;
      if constexpr (From == To) {
        value *= mean;
      } else {
        value *= mean[0];
      }
      value = ((value + 128) >> 8) * (kSubcells * kUnitWeight / kStampUnit);
      addTo<To>(cell, value - before);
      before = value;
    }
    addTo<To>(cell, -before);
  }
}

}  // namespace

FilteredStamp filterStampHere(CellBlock& drawn, const StampAtlas& atlas) {
  if (drawn.layout().channels == 1) return filter<1>(drawn, atlas);
  return drawn.layout().channels == 2 ? filter<2>(drawn, atlas) : filter<4>(drawn, atlas);
}

void addStampUsesHere(const StampAtlas& atlas, const AtlasStamp& stamp,
                      const FilteredStamp& filtered, CellBlock& target) {
  for (std::size_t number = stamp.firstUse; number < stamp.firstUse + stamp.uses; ++number) {
    const StampUse& use = atlas.uses[number];
    const std::uint32_t tint = atlas.tints.empty() ? 0 : atlas.tints[number];
    const int sign = tint == kInverted ? -256 : 256;
    if (atlas.layout.channels == 4) {
      addUse<4, 4>(use, ChannelInts<4>{256, 256, 256, 256}, filtered, target);
    } else if (atlas.layout.channels == 2) {
      addUse<2, 2>(use, ChannelInts<2>{sign, 256}, filtered, target);
    } else if (target.layout().channels < 4) {
      addUse<1, 1>(use, ChannelInts<1>{sign}, filtered, target);
    } else {
      const auto gain = [&](unsigned shift) {
        return static_cast<int>((((tint >> shift) & 255U) * 256 + 127) / 255);
      };
      addUse<1, 4>(use, ChannelInts<4>{gain(0), gain(8), gain(16), gain(24)}, filtered, target);
    }
  }
}

}  // namespace supertile::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace supertile {

HWY_EXPORT(filterStampHere);
HWY_EXPORT(addStampUsesHere);

FilteredStamp filterStamp(CellBlock& drawn, const StampAtlas& atlas, std::vector<Reach> reaches) {
  FilteredStamp stamp = HWY_DYNAMIC_DISPATCH(filterStampHere)(drawn, atlas);
  stamp.reaches = std::move(reaches);
  return stamp;
}

void addStampUses(const StampAtlas& atlas, const AtlasStamp& stamp, const FilteredStamp& filtered,
                  CellBlock& target) {
  HWY_DYNAMIC_DISPATCH(addStampUsesHere)(atlas, stamp, filtered, target);
}

}  // namespace supertile
#endif
