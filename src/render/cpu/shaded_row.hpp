// The twin of shaders/resolve_shaded.comp. Highway includes this once for each instruction set.

#if defined(SUPERTILE_SHADED_ROW_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef SUPERTILE_SHADED_ROW_HPP
#undef SUPERTILE_SHADED_ROW_HPP
#else
#define SUPERTILE_SHADED_ROW_HPP
#endif

#include "paint/shade/branch_shading.hpp"
#include "render/cpu/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace supertile::HWY_NAMESPACE {

/// Paints the rows of one block from two ramps.
class ShadedRows {
 public:
  ShadedRows(const ShadedPaint& paint, Point<int> corner, Size size)
      : ramps_(paint.ramps),
        low_{1.0 * corner.x, 1.0 * corner.y},
        map_(paint.shading->map(
            {low_, low_ + Vec{1.0 * size.width + kMostLanes, 1.0 * size.height}})),
        row_(static_cast<std::size_t>(map_.size.width + kMostLanes + 1)) {
    for (std::size_t channel = 0; channel < 3; ++channel) {
      for (std::size_t power = 0; power < 4; ++power)
        ramps_.filled.terms[power][channel] -= ramps_.empty.terms[power][channel];
    }
    for (int x = 0; x < size.width + kMostLanes; ++x) {
      const double at = (low_.x + x + 0.5 - map_.origin.x) / map_.spacing;
      columns_.push_back(static_cast<std::int32_t>(at));
      shares_.push_back(static_cast<float>(at - columns_.back()));
    }
  }

  HWY_INLINE void startRow(int y) {
    const double at = (low_.y + y + 0.5 - map_.origin.y) / map_.spacing;
    const auto share = static_cast<float>(at - std::floor(at));
    const std::ptrdiff_t width = map_.size.width;
    const std::uint8_t* HWY_RESTRICT above =
        map_.shades.data() + static_cast<std::ptrdiff_t>(at) * width;
    float* HWY_RESTRICT row = row_.data();
    for (std::ptrdiff_t x = 0; x < width; ++x) {
      row[x] =
          (static_cast<float>(above[x]) + static_cast<float>(above[x + width] - above[x]) * share) *
          (1.0F / 255);
    }
  }

  /// What `at` reads. A copy in the caller's frame stays in registers while pixels are stored.
  struct Row {
    ShadeRamps ramps;
    const float* shades;
    const std::int32_t* columns;
    const float* shares;

    [[nodiscard]] HWY_INLINE Ints at(int x, Floats coverage) const {
      using namespace hn;  // NOLINT(google-build-using-namespace): every line is of these.
      // A vector of pixels spans no more texels than it has lanes.
      const float* first = shades + columns[x];
      const auto lane = IndicesFromVec(FloatTag(), Sub(load(columns + x), ints(columns[x])));
      const Floats shade = mix(TableLookupLanes(load(first), lane),
                               TableLookupLanes(load(first + 1), lane), load(shares + x));
      Floats share = coverage;
      Ints pixels = ShiftLeft<24>(ints(255));
      if ((ramps.filled.alpha & ramps.empty.alpha) != 255) {
        const Floats ink = Mul(coverage, floats(static_cast<float>(ramps.filled.alpha) / 255));
        const Floats alpha =
            mix(floats(static_cast<float>(ramps.empty.alpha) / 255), floats(1), ink);
        share = Div(ink, Max(alpha, floats(1e-6F)));
        pixels = ShiftLeft<24>(rounded(Mul(alpha, floats(255))));
      }
      const auto channel = [&](std::size_t i) HWY_ATTR {
        const auto cubic = [&](const ShadeRamp& ramp) HWY_ATTR {
          Floats sum = Add(floats(ramp.terms[2][i]), Mul(shade, floats(ramp.terms[3][i])));
          sum = Add(floats(ramp.terms[1][i]), Mul(shade, sum));
          return Add(floats(ramp.terms[0][i]), Mul(shade, sum));
        };
        const Floats level = Add(cubic(ramps.empty), Mul(cubic(ramps.filled), share));
        // Adding 2^23 rounds it into the lowest byte, in fewer steps than a conversion takes.
        return BitCast(IntTag(), Add(clamped(level, floats(0), floats(255)), floats(0x1p23F)));
      };
      return Or(Or(pixels, And(channel(0), ints(255))),
                Or(ShiftLeft<8>(channel(1)), ShiftLeft<16>(channel(2))));
    }
  };

  [[nodiscard]] Row row() const { return {ramps_, row_.data(), columns_.data(), shares_.data()}; }

 private:
  /// The filled one holds what it adds to the empty one.
  ShadeRamps ramps_;
  Vec low_;
  ShadeMap map_;
  std::vector<float> row_;             ///< The map's shades at the height of the row.
  std::vector<std::int32_t> columns_;  ///< By pixel, the texel on its left, and how far past that.
  std::vector<float> shares_;
};

}  // namespace supertile::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
