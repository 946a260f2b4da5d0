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
HWY_INLINE void applyRule(const StampAtlas& atlas, float* row, int width) {
  const Floats most = floats(static_cast<float>(atlas.unitedWeight) / kUnitWeight);
  for (int x = 0; atlas.united && x < width; x += lanes())
    store(hn::Min(load(row + x), most), row + x);
  if (!atlas.parityGain) return;
  const Floats half = floats(0.5F);
  const Floats gain = floats(*atlas.parityGain);
  for (float* at = row; at < row + width; at += lanes())
    store(hn::Mul(hn::Sub(folded(hn::Add(load(at), half)), half), gain), at);
}

/// The means over pixel-sized squares, as the rows of one channel come in.
class SquareMeans {
 public:
  SquareMeans(int fineness, int width, std::ptrdiff_t stride)
      : fineness_(fineness),
        width_(width),
        stride_(stride),
        ring_(static_cast<std::size_t>(fineness * stride)),
        squares_(static_cast<std::size_t>(stride)) {}

  /// Calls `take(x, means)` for the squares that end with this row, in units of 1/kStampUnit.
  template <class Take>
  HWY_INLINE void add(float* row, int y, Take take) {
    constexpr float kUnits = 1 << 16;
    const int fineness = fineness_;
    const Floats scale = floats(kStampUnit / kUnits / static_cast<float>(fineness * fineness));
    std::fill(row + width_, row + stride_, 0.0F);
    std::int32_t* leaving = ring_.data() + y % fineness * stride_;
    std::int32_t* square = squares_.data();
    for (int x = 0, width = width_; x < width; x += lanes()) {
      const auto fourFrom = [](const float* at) HWY_ATTR {
        return hn::Add(hn::Add(load(at), load(at + 1)), hn::Add(load(at + 2), load(at + 3)));
      };
      Floats across = fourFrom(row + x);
      if (fineness >= 8) across = hn::Add(across, fourFrom(row + x + 4));
      if (fineness == 16)
        across = hn::Add(across, hn::Add(fourFrom(row + x + 8), fourFrom(row + x + 12)));
      const Ints entering = rounded(hn::Mul(across, floats(kUnits)));
      const Ints sum = hn::Add(load(square + x), hn::Sub(entering, load(leaving + x)));
      store(entering, leaving + x);
      store(sum, square + x);
      take(x, hn::Mul(toFloats(sum), scale));
    }
  }

 private:
  int fineness_;
  int width_;
  std::ptrdiff_t stride_;
  /// Sums across a pixel for the last rows, and the sums of those. Integers cancel exactly.
  std::vector<std::int32_t> ring_;
  std::vector<std::int32_t> squares_;
};

HWY_INLINE void storeMeans(Floats means, std::int16_t* at) {
  const hn::Rebind<std::int16_t, IntTag> narrow;
  hn::StoreU(hn::DemoteTo(narrow, rounded(means)), narrow, at);
}

/// The twin of shaders/parity.glsl. `rows` has two channels and room for a third, and `means` gets
/// two.
HWY_INLINE void filterParity(const StampAtlas& atlas, std::span<SquareMeans> squares, float* rows,
                             int y, int width, std::ptrdiff_t stride, std::int16_t* means) {
  using namespace hn;  // NOLINT(google-build-using-namespace): every line is of these.
  float* patterns = rows;
  float* insides = rows + stride;
  float* outsides = rows + 2 * stride;
  for (int x = 0; x < width; x += lanes()) {
    const Floats inside = clamped(load(insides + x), floats(0), floats(1));
    const Floats odd = folded(load(patterns + x));
    const Floats within = Min(odd, inside);
    store(Sub(within, Mul(inside, floats(0.5F))), patterns + x);
    store(inside, insides + x);
    store(Sub(odd, within), outsides + x);
  }
  squares[0].add(patterns, y, [=](int x, Floats mean) HWY_ATTR { store(mean, patterns + x); });
  squares[1].add(insides, y, [=](int x, Floats mean) HWY_ATTR { store(mean, insides + x); });
  const float gain = atlas.parityGain.value_or(0);
  const float tone = atlas.parityTone ? 0.5F : 0.0F;
  squares[2].add(outsides, y, [=](int x, Floats outside) HWY_ATTR {
    const Floats inside = load(insides + x);
    const auto inverted = Ge(Add(Add(outside, outside), inside), floats(1.02F * kStampUnit));
    const Floats pattern =
        Mul(load(patterns + x), IfThenElse(inverted, floats(-gain), floats(gain)));
    storeMeans(Add(pattern, Mul(inside, floats(tone))), means + x);
    storeMeans(Add(outside, IfThenElseZero(inverted, inside)), means + stride + x);
  });
}

/// Deals a row of means out to the phases of a stamp, which lie `phaseStride` apart. It may write
/// past the end of a row, on to the next.
HWY_INLINE void dealOut(const std::int16_t* means, int width, int fineness, std::int16_t* phases,
                        std::ptrdiff_t phaseStride) {
  constexpr std::ptrdiff_t kSide = PatternBlock::kSquare;
  for (std::ptrdiff_t pixel = 0; pixel * fineness < width; pixel += kSide) {
    for (std::ptrdiff_t least = 0; least < fineness; least += kSide) {
      forEachColumn(means + pixel * fineness + least, fineness,
                    [=](std::ptrdiff_t phase, std::ptrdiff_t first, SquareLine values) HWY_ATTR {
                      if (phase < fineness)
                        hn::StoreU(values, SquareTag(),
                                   phases + (least + phase) * phaseStride + pixel + first);
                    });
    }
  }
}

}  // namespace

FilteredStamp filterStampHere(CellBlock& drawn, const StampAtlas& atlas) {
  const int fineness = atlas.fineness;
  const Size size = drawn.layout().size;
  const int kept = drawn.layout().channels - atlas.flatChannels;
  const bool strays = atlas.parityGain && kept == 2;
  const std::ptrdiff_t stride = drawn.stride();
  FilteredStamp stamp({size, kept}, fineness);
  std::vector<float> windings(
      static_cast<std::size_t>(4 * stride + std::ptrdiff_t{PatternBlock::kSquare} * fineness));
  std::vector<std::int16_t> means(windings.size());
  std::vector<SquareMeans> squares(static_cast<std::size_t>(strays ? 3 : kept),
                                   {fineness, size.width, stride});
  for (int y = 0; y < size.height; ++y) {
    takeRowWindings(drawn, y, windings.data());
    if (strays) {
      filterParity(atlas, squares, windings.data(), y, size.width, stride, means.data());
    } else {
      applyRule(atlas, windings.data(), size.width);
      for (std::ptrdiff_t channel = 0; channel < kept; ++channel) {
        squares[static_cast<std::size_t>(channel)].add(
            windings.data() + channel * stride, y,
            [to = means.data() + channel * stride](int x, Floats mean)
                HWY_ATTR { storeMeans(mean, to + x); });
      }
    }
    for (std::ptrdiff_t channel = 0; y + 1 >= fineness && channel < kept; ++channel) {
      dealOut(means.data() + channel * stride, size.width, fineness,
              stamp.at(0, y + 1 - fineness) + channel * stamp.channelStride(), stamp.phaseStride());
    }
  }
  return stamp;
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
