#include "render/cpu/stamp_filter.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "render/cpu/stamp_filter.cpp"
#include <hwy/foreach_target.h>

#include "render/cpu/row_windings.hpp"
#include "render/cpu/transpose.hpp"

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

/// Deals a row of means out to the phases of a stamp, which lie `phaseStride` apart. It may write
/// past the end of a row, on to the next.
HWY_INLINE void dealOut(const std::int16_t* means, int width, int fineness, std::int16_t* phases,
                        std::ptrdiff_t phaseStride) {
  constexpr std::ptrdiff_t kSide = PatternBlock::kSquare;
  for (std::ptrdiff_t pixel = 0; pixel * fineness < width; pixel += kSide) {
    forEachColumn(means + pixel * fineness, fineness,
                  [=](std::ptrdiff_t phase, std::ptrdiff_t first, SquareLine values) HWY_ATTR {
                    if (phase < fineness)
                      hn::StoreU(values, SquareTag(), phases + phase * phaseStride + pixel + first);
                  });
  }
}

template <std::ptrdiff_t Channels>
FilteredStamp filter(CellBlock& drawn, const StampAtlas& atlas) {
  const int fineness = atlas.fineness;
  const Size size = drawn.layout().size;
  const int kept = static_cast<int>(Channels) - atlas.flatChannels;
  const std::ptrdiff_t stride = drawn.stride();
  const auto roomFor = [](std::ptrdiff_t count) {
    return static_cast<std::size_t>(Channels * count + kMostLanes);
  };
  FilteredStamp stamp({size, kept}, fineness);
  std::vector<float> windings(roomFor(stride));
  std::vector<std::int16_t> means(static_cast<std::size_t>(stride + kMostLanes));
  // Sums across a pixel for the last rows, in a ring, and the sums of those. Integers cancel
  // exactly.
  std::vector<std::int32_t> ring(roomFor(fineness * stride));
  std::vector<std::int32_t> squares(roomFor(stride));
  constexpr float kUnits = 1 << 16;
  const Floats scale = floats(kStampUnit / kUnits / static_cast<float>(fineness * fineness));

  for (int y = 0; y < size.height; ++y) {
    takeRowWindings(drawn, y, windings.data());
    applyRule<Channels>(atlas, windings.data(), size.width, stride);
    for (std::ptrdiff_t channel = 0; channel < kept; ++channel) {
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
        const hn::Rebind<std::int16_t, IntTag> narrow;
        hn::StoreU(hn::DemoteTo(narrow, rounded(hn::Mul(toFloats(sum), scale))), narrow,
                   means.data() + x);
      }
      if (y + 1 < fineness) continue;
      dealOut(means.data(), size.width, fineness,
              stamp.at(0, y + 1 - fineness) + channel * stamp.channelStride(), stamp.phaseStride());
    }
  }
  return stamp;
}

}  // namespace

FilteredStamp filterStampHere(CellBlock& drawn, const StampAtlas& atlas) {
  if (drawn.layout().channels == 1) return filter<1>(drawn, atlas);
  return drawn.layout().channels == 2 ? filter<2>(drawn, atlas) : filter<4>(drawn, atlas);
}

}  // namespace supertile::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace supertile {

HWY_EXPORT(filterStampHere);

FilteredStamp filterStamp(CellBlock& drawn, const StampAtlas& atlas) {
  return HWY_DYNAMIC_DISPATCH(filterStampHere)(drawn, atlas);
}

}  // namespace supertile
#endif
