#include "render/cpu/stamp.hpp"

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "render/cpu/stamp.cpp"
#include <hwy/foreach_target.h>

#include "render/cpu/row_windings.hpp"

HWY_BEFORE_NAMESPACE();
namespace supertile::HWY_NAMESPACE {

FilteredStamp filterStampHere(CellBlock& drawn, const StampAtlas& atlas) {
  const int fineness = atlas.fineness;
  const Size size = drawn.layout().size;
  const std::ptrdiff_t channels = drawn.layout().channels;
  const std::ptrdiff_t stride = drawn.stride();
  const std::ptrdiff_t width = size.width;
  const auto roomFor = [](std::ptrdiff_t count) {
    return static_cast<std::size_t>(count + kMostLanes);
  };
  FilteredStamp stamp{size, std::vector<std::int32_t>(roomFor(channels * size.height * width))};
  std::vector<float> windings(roomFor(channels * stride));
  // Sums across a pixel for the last rows, in a ring, and the sums of those. Integers cancel
  // exactly.
  std::vector<std::int32_t> ring(roomFor(channels * fineness * stride));
  std::vector<std::int32_t> squares(roomFor(channels * stride));
  constexpr float kUnits = 1 << 16;
  const Floats scale = floats(kStampUnit / kUnits / static_cast<float>(fineness * fineness));
  const auto meanOf = [&](Ints sum) HWY_ATTR {
    return hn::NearestInt(clamped(hn::Mul(toFloats(sum), scale), floats(-32767), floats(32767)));
  };

  for (int y = 0; y < size.height; ++y) {
    takeRowWindings(drawn, y, windings.data());
    for (std::ptrdiff_t x = 0; atlas.parityGain && x < width; x += lanes()) {
      float* at = windings.data() + x;
      const Floats winding = load(at);
      const Floats half = floats(0.5F);
      const Floats pattern =
          hn::Mul(hn::Sub(folded(hn::Add(winding, half)), half), floats(*atlas.parityGain));
      const auto inside = hn::Gt(channels == 1 ? half : load(at + stride), floats(0.01F));
      store(hn::IfThenElseZero(inside, pattern), at);
      if (channels == 2) store(hn::IfThenZeroElse(inside, folded(winding)), at + stride);
    }
    for (std::ptrdiff_t channel = 0; channel < channels; ++channel) {
      float* row = windings.data() + channel * stride;
      for (std::ptrdiff_t x = 0; atlas.united && x < width; x += lanes())
        store(hn::Min(load(row + x), floats(1)), row + x);
      std::fill(row + width, row + stride, 0.0F);
      std::int32_t* leaving = ring.data() + (channel * fineness + y % fineness) * stride;
      std::int32_t* square = squares.data() + channel * stride;
      for (std::ptrdiff_t x = 0; x < width; x += lanes()) {
        Floats across = load(row + x);
        for (int i = 1; i < fineness; ++i) across = hn::Add(across, load(row + x + i));
        const Ints entering = hn::NearestInt(hn::Mul(across, floats(kUnits)));
        const Ints here = load(square + x);
        const Ints below = hn::Add(here, hn::Sub(entering, load(leaving + x)));
        store(entering, leaving + x);
        store(below, square + x);
        // What spills past the end of a row is overwritten by the next, or lies where none is read.
        if (y >= fineness) {
          store(hn::Or(hn::And(meanOf(here), ints(0xffff)), hn::ShiftLeft<16>(meanOf(below))),
                stamp.means.data() + (channel * size.height + y - fineness) * width + x);
        }
      }
    }
  }
  return stamp;
}

void addStampUsesHere(const StampAtlas& atlas, const AtlasStamp& stamp,
                      const FilteredStamp& filtered, CellBlock& target) {
  const int width = filtered.size.width;
  const int channelSize = width * filtered.size.height;
  const Ints lane = hn::Iota(IntTag(), 0);
  for (std::size_t number = stamp.firstUse; number < stamp.firstUse + stamp.uses; ++number) {
    const StampUse& use = atlas.uses[number];
    std::array<float, 4> tint{};
    for (std::size_t i = 0; !atlas.tints.empty() && i < tint.size(); ++i)
      tint[i] = static_cast<float>((atlas.tints[number] >> (8 * i)) & 255U) / 255;
    const Floats shareX = floats(static_cast<float>(use.sourceX & (kSubcells - 1)) / kSubcells);
    const Floats shareY = floats(static_cast<float>(use.sourceY & (kSubcells - 1)) / kSubcells);
    const int across = use.acrossX + use.acrossY * width;
    const Ints offsets = hn::Mul(lane, ints(across));
    const float pixelsPerCell = 1.0F / static_cast<float>(use.acrossX + use.acrossY);
    const bool turned = use.acrossX == 0;
    for (int row = 0; row < use.height; ++row) {
      const Point<int> at{(use.sourceX >> 8) - row * use.acrossY,
                          (use.sourceY >> 8) + row * use.acrossX};
      const int line = use.reaches + (turned ? at.x : at.y);
      const Reach reach = atlas.reaches[static_cast<std::size_t>(line)];
      const float from = static_cast<float>(reach.first - (turned ? at.y : at.x)) * pixelsPerCell;
      const float to = static_cast<float>(reach.last - (turned ? at.y : at.x)) * pixelsPerCell;
      const int first = std::max(0, static_cast<int>(std::ceil(std::min(from, to))));
      const int last = std::min(use.width - 1, static_cast<int>(std::floor(std::max(from, to))));
      const int origin = at.x - stamp.corner.x + (at.y - stamp.corner.y) * width;
      for (int column = first; column <= last; column += lanes()) {
        const auto within = hn::Lt(lane, ints(last + 1 - column));
        const Ints index =
            hn::IfThenElseZero(within, hn::Add(ints(origin + column * across), offsets));
        const auto meanIn = [&](std::ptrdiff_t channel) HWY_ATTR {
          const std::int32_t* means = filtered.means.data() + channel * channelSize;
          const auto columnAt = [&](const std::int32_t* words) HWY_ATTR {
            const Ints pair = hn::GatherIndex(IntTag(), words, index);
            return mix(toFloats(lowHalf(pair)), toFloats(highHalf(pair)), shareY);
          };
          return mix(columnAt(means), columnAt(means + 1), shareX);
        };
        const auto add = [&](int channel, Floats mean) HWY_ATTR {
          std::int32_t* pattern = target.patternRow(channel, use.top + row) + use.left + column;
          store(hn::Add(load(pattern), hn::IfThenElseZero(within, hn::NearestInt(mean))), pattern);
        };
        if (atlas.parityGain) {
          add(0, hn::Mul(meanIn(0), floats(1 - 2 * tint[0])));
          if (atlas.layout.channels == 2) add(1, meanIn(1));
        } else if (atlas.tints.empty()) {
          for (int channel = 0; channel < atlas.layout.channels; ++channel)
            add(channel, meanIn(channel));
        } else {
          const Floats mean = meanIn(0);
          for (std::size_t i = 0; i < tint.size(); ++i)
            add(static_cast<int>(i), hn::Mul(mean, floats(tint[i])));
        }
      }
    }
  }
}

}  // namespace supertile::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace supertile {

HWY_EXPORT(filterStampHere);
HWY_EXPORT(addStampUsesHere);

FilteredStamp filterStamp(CellBlock& drawn, const StampAtlas& atlas) {
  return HWY_DYNAMIC_DISPATCH(filterStampHere)(drawn, atlas);
}

void addStampUses(const StampAtlas& atlas, const AtlasStamp& stamp, const FilteredStamp& filtered,
                  CellBlock& target) {
  HWY_DYNAMIC_DISPATCH(addStampUsesHere)(atlas, stamp, filtered, target);
}

}  // namespace supertile
#endif
