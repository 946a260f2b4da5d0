#include "render/cpu/resolve.hpp"

#include <array>
#include <numeric>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "render/cpu/resolve.cpp"
#include <hwy/foreach_target.h>

#include "render/cpu/pixels.hpp"
#include "render/cpu/row_pairs.hpp"
#include "render/cpu/shaded_row.hpp"
#include "render/ramp.hpp"
#include "scene/palette.hpp"

HWY_BEFORE_NAMESPACE();
namespace supertile::HWY_NAMESPACE {
namespace {

using namespace hn;  // NOLINT(google-build-using-namespace): every line is of these.

// Coverage.

HWY_INLINE Floats coverageOf(Floats winding, bool evenOdd) {
  return evenOdd ? folded(winding) : Min(Abs(winding), floats(1));
}

/// `inside` is the share of each pixel to which the layer's tones apply.
HWY_INLINE Floats coverageOf(Floats winding, Floats inside, const RasterLayer& layer) {
  const bool evenOdd = layer.rule == FillRule::EvenOdd;
  if (layer.channels != 2) return coverageOf(winding, evenOdd);
  const Floats at = Min(evenOdd ? folded(winding) : Abs(winding),
                        floats(static_cast<float>(layer.tones.size()) - 1.001F));
  const Ints below = truncated(at);
  const Floats tone =
      mix(GatherIndex(FloatTag(), layer.tones.data(), below),
          GatherIndex(FloatTag(), layer.tones.data() + 1, below), Sub(at, toFloats(below)));
  return mix(coverageOf(winding, evenOdd), tone, inside);
}

/// The twin of shaders/cut.glsl, for one row.
class CutRow {
 public:
  /// `first` is the middle of the row's first pixel.
  CutRow(const Polygon& cut, Vec first) {
    const Vec half = (cut[1] - cut[0]) * 0.5;
    const Vec offset = first - (cut[0] + half);
    const Vec side = perpendicular(half) / length(half);
    const Vec along = half / dot(half, half);
    away_ = {static_cast<float>(side.x), static_cast<float>(dot(side, offset))};
    along_ = {static_cast<float>(along.x), static_cast<float>(dot(along, offset))};
    wide_ = static_cast<float>(std::max(std::abs(side.x), std::abs(side.y)));
    narrow_ = static_cast<float>(std::max(std::min(std::abs(side.x), std::abs(side.y)), 1e-4));
  }

  /// The share of each pixel on the plus side; 0 beyond the ends.
  [[nodiscard]] HWY_INLINE Floats shareBeyond(int x) const {
    const Floats column = toFloats(counting(x));
    const Floats away = Add(Mul(column, floats(away_[0])), floats(away_[1]));
    const Floats depth = Max(Sub(floats((wide_ + narrow_) / 2), Abs(away)), floats(0));
    const Floats corner = Min(depth, floats(narrow_));
    const Floats lesser =
        Mul(Add(Mul(Mul(corner, corner), floats(0.5F / narrow_)), Sub(depth, corner)),
            floats(1 / wide_));
    const Floats along = Add(Mul(column, floats(along_[0])), floats(along_[1]));
    return IfThenElseZero(Le(Abs(along), floats(1)),
                          IfThenElse(Lt(away, floats(0)), lesser, Sub(floats(1), lesser)));
  }

 private:
  std::array<float, 2> away_{};  ///< For each pixel along the row, and at its first.
  std::array<float, 2> along_{};
  float wide_;
  float narrow_;
};

/// Applies the fill rule to each of several cells a pixel, and leaves their sums in `totals`.
template <int Samples, class Rule>
HWY_INLINE void coverSamples(CellBlock& cells, int y, float* totals, Rule rule) {
  std::fill_n(totals, cells.stride() / Samples, 0.0F);
  for (int row = y * Samples; row < (y + 1) * Samples; ++row) {
    if (cells.layout().sparse) {
      addSamples<true, Samples>(cells, row, totals, rule);
    } else {
      addSamples<false, Samples>(cells, row, totals, rule);
    }
  }
}

/// Puts the sum of each pixel's columns at the start of a row of cells.
void sumColumns(float* totals, int cells, int samples) {
  for (std::ptrdiff_t x = 0; x < cells / samples; ++x)
    totals[x] = std::accumulate(totals + x * samples, totals + (x + 1) * samples, 0.0F);
}

/// As `coverSamples` for any number of cells, with or without stamps. It uses two strides.
void coverAnySamples(CellBlock& cells, int samples, bool evenOdd, int y, float* totals) {
  const int width = cells.layout().size.width;
  float* windings = totals + cells.stride();
  std::fill_n(totals, cells.stride(), 0.0F);
  for (int row = y * samples; row < (y + 1) * samples; ++row) {
    takeRowWindings(cells, row, windings);
    for (int x = 0; x < width; x += lanes())
      store(Add(load(totals + x), coverageOf(load(windings + x), evenOdd)), totals + x);
  }
  sumColumns(totals, width, samples);
}

/// As `takeRowWindings` for a row of pixels in colour, each the mean of its cells. It uses eight
/// strides.
void takeMeanColors(CellBlock& cells, int samples, int y, float* means) {
  const int width = cells.layout().size.width;
  const std::ptrdiff_t stride = cells.stride();
  float* windings = means + 4 * stride;
  const Floats share = floats(1.0F / static_cast<float>(samples * samples));
  std::fill_n(means, 4 * stride, 0.0F);
  for (int row = y * samples; row < (y + 1) * samples; ++row) {
    takeRowWindings(cells, row, windings);
    for (int x = 0; x < width; x += lanes()) {
      const Floats alpha = Max(load(windings + 3 * stride + x), floats(0));
      const Floats scale = Div(share, Max(alpha, floats(1)));
      for (std::ptrdiff_t at = x; at < 4 * stride; at += stride) {
        store(Add(load(means + at), Mul(clamped(load(windings + at), floats(0), alpha), scale)),
              means + at);
      }
    }
  }
  for (std::ptrdiff_t channel = 0; channel < 4; ++channel)
    sumColumns(means + channel * stride, width, samples);
}

void coverSamples(CellBlock& cells, const RasterLayer& layer, int y, float* totals) {
  const bool evenOdd = layer.rule == FillRule::EvenOdd;
  if (layer.samples > 4 || layer.edgesBehind)
    return coverAnySamples(cells, layer.samples, evenOdd, y, totals);
#if HWY_TARGET != HWY_SCALAR
  if (layer.sparse && evenOdd) {
    return layer.samples == 2 ? sumSparseSamples<true, 2>(cells, y, totals)
                              : sumSparseSamples<true, 4>(cells, y, totals);
  }
  // Its cells hold shares by now, which 16 bits have room for.
  if (layer.drawParity && layer.samples == 2) return sumSparseSamples<false, 2>(cells, y, totals);
#endif
  const auto rule = [evenOdd](Floats winding) HWY_ATTR { return coverageOf(winding, evenOdd); };
  if (layer.samples == 2) return coverSamples<2>(cells, y, totals, rule);
  coverSamples<4>(cells, y, totals, rule);
}

/// Calls `take(x, coverage)` for each vector of a row of pixels, in a layer of one colour.
template <class Take>
HWY_INLINE void forEachCoverage(CellBlock& cells, const RasterLayer& layer, Point<int> corner,
                                int y, float* scratch, Take take) {
  const int width = cells.layout().size.width / layer.samples;
  if (layer.samples > 1) {
    coverSamples(cells, layer, y, scratch);
    const Floats share = floats(1.0F / static_cast<float>(layer.samples * layer.samples));
    for (int x = 0; x < width; x += lanes()) take(x, Mul(load(scratch + x), share));
    return;
  }
  if (layer.channels == 1 && layer.cut.empty() && !layer.edgesBehind) {
    return forEachWinding(cells, y,
                          [&, evenOdd = layer.rule == FillRule::EvenOdd](int x, Floats winding)
                              HWY_ATTR { take(x, coverageOf(winding, evenOdd)); });
  }
  takeRowWindings(cells, y, scratch);
  if (layer.edgesBehind) {
    for (int x = 0; x < width; x += lanes()) take(x, coverageOf(load(scratch + x), false));
    return;
  }
  std::optional<CutRow> cut;
  if (!layer.cut.empty()) cut.emplace(layer.cut, Vec{corner.x + 0.5, corner.y + y + 0.5});
  for (int x = 0; x < width; x += lanes()) {
    if (layer.exclusive) {
      const Floats first = folded(load(scratch + x));
      take(x, mix(first, Sub(floats(1), first), folded(load(scratch + cells.stride() + x))));
      continue;
    }
    const Floats inside = Min(Abs(load(scratch + cells.stride() + x)), floats(1));
    const Floats share = cut ? cut->shareBeyond(x) : floats(0);
    const Floats winding = Sub(load(scratch + x), share);
    const Floats coverage = coverageOf(winding, inside, layer);
    take(x, AllTrue(FloatTag(), Eq(share, floats(0)))
                ? coverage
                : mix(coverage, coverageOf(Add(winding, floats(1)), inside, layer), share));
  }
}

// Painting.

std::array<float, 4> narrowed(Color color) {
  const PremultipliedColor wide = premultiplied(color);
  return {static_cast<float>(wide[0]), static_cast<float>(wide[1]), static_cast<float>(wide[2]),
          static_cast<float>(wide[3])};
}

/// Lays paint over the background, or with none over the `left` pixels at `at`.
HWY_INLINE void layOver(Floats red, Floats green, Floats blue, Floats alpha,
                        const std::array<float, 4>* background, std::uint8_t* at, int left) {
  const Floats through = Sub(floats(1), alpha);
  Floats belowRed;
  Floats belowGreen;
  Floats belowBlue;
  Floats belowAlpha;
  if (background != nullptr) {
    belowRed = floats((*background)[0]);
    belowGreen = floats((*background)[1]);
    belowBlue = floats((*background)[2]);
    belowAlpha = floats((*background)[3]);
  } else {
    unpack(loadPixels(at, left), belowRed, belowGreen, belowBlue, belowAlpha);
  }
  storePixels(pack(Add(red, Mul(belowRed, through)), Add(green, Mul(belowGreen, through)),
                   Add(blue, Mul(belowBlue, through)), Add(alpha, Mul(belowAlpha, through))),
              at, left);
}

/// What `paintColorRow` does with a row's winding numbers, where no pixel needs its alpha divided
/// out.
void paintOnOpaque(const float* windings, std::ptrdiff_t stride, int width,
                   const std::array<float, 4> background, std::uint8_t* pixels) {
  for (int x = 0; x < width; x += lanes()) {
    const Floats alpha = Max(load(windings + 3 * stride + x), floats(0));
    const Floats scale = Div(floats(255), Max(alpha, floats(1)));
    const Floats through = Sub(floats(255), Mul(alpha, scale));
    const auto channel = [&](std::size_t index) HWY_ATTR {
      const Floats own = load(windings + static_cast<std::ptrdiff_t>(index) * stride + x);
      return Add(Mul(clamped(own, floats(0), alpha), scale),
                 Mul(floats(background[index]), through));
    };
    storePixels(packOpaque(channel(0), channel(1), channel(2)), pixels + std::ptrdiff_t{4} * x,
                width - x);
  }
}

void paintColorRow(CellBlock& cells, int samples, int y, const std::array<float, 4>* background,
                   std::uint8_t* pixels, float* scratch) {
  const int width = cells.layout().size.width / samples;
  const std::ptrdiff_t stride = cells.stride();
  samples == 1 ? takeRowWindings(cells, y, scratch) : takeMeanColors(cells, samples, y, scratch);
  if (background != nullptr && (*background)[3] == 1)
    return paintOnOpaque(scratch, stride, width, *background, pixels);
  for (int x = 0; x < width; x += lanes()) {
    const Floats alpha = Max(load(scratch + 3 * stride + x), floats(0));
    // Where a line overlaps itself, the colours are averaged.
    const Floats scale = Div(floats(1), Max(alpha, floats(1)));
    const auto channel = [&](std::ptrdiff_t index) HWY_ATTR {
      return Mul(clamped(load(scratch + index * stride + x), floats(0), alpha), scale);
    };
    layOver(channel(0), channel(1), channel(2), Mul(alpha, scale), background,
            pixels + std::ptrdiff_t{4} * x, width - x);
  }
}

bool resolvesInPairs(const RasterLayer& layer) {
  return layer.sparse && layer.samples == 1 && layer.cut.empty();
}

/// Paints what it can of a layer of two colours by pairs of rows, and returns how many rows that
/// is.
template <bool EvenOdd>
int paintRowPairs([[maybe_unused]] CellBlock& cells,
                  [[maybe_unused]] const std::array<Color, 2> ends,
                  [[maybe_unused]] const PixelRows& pixels) {
  int y = 0;
#if HWY_TARGET != HWY_SCALAR
  const int width = cells.layout().size.width;
  for (; y + 1 < std::ssize(pixels.rows); y += 2) {
    std::uint8_t* upper = pixels.rows[static_cast<std::size_t>(y)];
    std::uint8_t* lower = pixels.rows[static_cast<std::size_t>(y) + 1];
    forEachPairOfCoverages<EvenOdd>(cells, y, [=](int x, Pairs coverage) HWY_ATTR {
      // As Ramp, with each byte in the top of a lane.
      const Pairs level = times(coverage, pairs(255 * 32'768 / kPairUnit));
      const Pairs share = Add(level, ShiftRight<7>(level));
      const auto mixed = [&](std::uint8_t Color::*byte) HWY_ATTR {
        return Add(Mul(share, pairs(ends[1].*byte - ends[0].*byte)),
                   pairs(ends[0].*byte * 256 + 128));
      };
      const auto joined = [](Pairs low, Pairs high) HWY_ATTR {
        const RebindToUnsigned<PairTag> bits;
        return asWords(
            Or(BitCast(PairTag(), ShiftRight<8>(BitCast(bits, low))), And(high, pairs(0xff00))));
      };
      const Ints redGreen = joined(mixed(&Color::red), mixed(&Color::green));
      const Ints blueAlpha = joined(mixed(&Color::blue), mixed(&Color::alpha));
      storePixels(asWords(lowHalves(redGreen, blueAlpha)), upper + std::ptrdiff_t{4} * x,
                  width - x);
      storePixels(asWords(highHalves(redGreen, blueAlpha)), lower + std::ptrdiff_t{4} * x,
                  width - x);
    });
  }
#endif
  return y;
}

/// What ShadedRows takes for some coverages: the share of the filled ramp in the low half of each
/// word, and the alpha in its top byte.
HWY_INLINE Ints shareAndAlpha(Floats coverage, std::uint8_t filled, std::uint8_t empty) {
  const Floats whole = floats(ShadedRows::kWhole);
  if ((filled & empty) == 255)
    return Or(rounded(Min(Mul(coverage, whole), whole)), ShiftLeft<24>(ints(255)));
  const Floats ink = Mul(coverage, floats(static_cast<float>(filled) / 255));
  const Floats alpha = mix(floats(static_cast<float>(empty) / 255), floats(1), ink);
  return Or(rounded(Min(Mul(Div(ink, Max(alpha, floats(1e-6F))), whole), whole)),
            ShiftLeft<24>(rounded(Mul(alpha, floats(255)))));
}

void paintShaded(CellBlock& cells, const RasterLayer& layer, const ShadedPaint& paint,
                 const PixelRows& pixels, float* scratch) {
  const Size size{cells.layout().size.width / layer.samples, static_cast<int>(pixels.rows.size())};
  const std::uint8_t filled = paint.ramps.filled.alpha;
  const std::uint8_t empty = paint.ramps.empty.alpha;
  ShadedRows shaded(paint, pixels.corner, size);
  const std::ptrdiff_t stride = size.width + kMostLanes;
  std::vector<std::int32_t> covered;
  for (int y = 0; y < size.height; y += 2) {
    const int last = std::min(y + 1, size.height - 1);
    const auto paintAt = [rows = shaded.rowsFrom(y), width = size.width,
                          upperRow = pixels.rows[static_cast<std::size_t>(y)],
                          lowerRow = pixels.rows[static_cast<std::size_t>(last)]](
                             int x, Pairs share, Ints alpha) HWY_ATTR {
      // A last row with no partner is written twice, and so its own pixels must come second.
      rows.paint(x, share, alpha, [&](Ints upper, Ints lower) HWY_ATTR {
        storePixels(lower, lowerRow + std::ptrdiff_t{4} * x, width - x);
        storePixels(upper, upperRow + std::ptrdiff_t{4} * x, width - x);
      });
    };
#if HWY_TARGET != HWY_SCALAR
    if (last > y && (filled & empty) == 255 && resolvesInPairs(layer)) {
      const auto take = [paintAt](int x, Pairs coverage) HWY_ATTR {
        // Each is rounded as in shareAndAlpha.
        const Pairs share =
            Add(ShiftLeft<6>(coverage), VecFromMask(PairTag(), Gt(coverage, pairs(kPairUnit / 2))));
        paintAt(x, share, asWords(pairs(0xff00)));
      };
      if (layer.rule == FillRule::EvenOdd) {
        forEachPairOfCoverages<true>(cells, y, take);
      } else {
        forEachPairOfCoverages<false>(cells, y, take);
      }
      continue;
    }
#endif
    covered.resize(2 * static_cast<std::size_t>(stride));
    for (int row = y; row <= last; ++row) {
      forEachCoverage(cells, layer, pixels.corner, row, scratch,
                      [=, to = covered.data() + (row - y) * stride](int x, Floats coverage)
                          HWY_ATTR { store(shareAndAlpha(coverage, filled, empty), to + x); });
    }
    const std::int32_t* both = covered.data();
    for (int x = 0; x < size.width; x += lanes()) {
      const Ints upper = load(both + x);
      const Ints lower = load(both + stride + x);
      paintAt(x, lowHalves(upper, lower), asWords(highHalves(upper, lower)));
    }
  }
}

}  // namespace

void resolveLayerHere(CellBlock& cells, const RasterLayer& layer, std::optional<Color> background,
                      const PixelRows& pixels, float* scratch) {
  if (layer.paint) return paintShaded(cells, layer, *layer.paint, pixels, scratch);
  const int width = cells.layout().size.width / layer.samples;
  const std::optional<std::array<Color, 2>> ends = rampOf(layer, background);
  const std::array<float, 4> color = narrowed(layer.color);
  const std::array<float, 4> backdrop = narrowed(background.value_or(Color{}));
  const std::array<float, 4>* below = background ? &backdrop : nullptr;
  int y = 0;
  if (ends && resolvesInPairs(layer)) {
    y = layer.rule == FillRule::EvenOdd ? paintRowPairs<true>(cells, *ends, pixels)
                                        : paintRowPairs<false>(cells, *ends, pixels);
  }
  for (; y < std::ssize(pixels.rows); ++y) {
    std::uint8_t* row = pixels.rows[static_cast<std::size_t>(y)];
    if (layer.channels == 4) {
      paintColorRow(cells, layer.samples, y, below, row, scratch);
    } else if (ends) {
      forEachCoverage(cells, layer, pixels.corner, y, scratch,
                      [=, ramp = Ramp(*ends)](int x, Floats coverage) HWY_ATTR {
                        storePixels(ramp.at(coverage), row + std::ptrdiff_t{4} * x, width - x);
                      });
    } else if (pixels.opaque && !background) {
      const int ink = layer.color.red | layer.color.green << 8 | layer.color.blue << 16;
      forEachCoverage(cells, layer, pixels.corner, y, scratch,
                      [=, gain = 256 * color[3]](int x, Floats coverage) HWY_ATTR {
                        std::uint8_t* at = row + std::ptrdiff_t{4} * x;
                        storePixels(mixOpaque(loadPixels(at, width - x), ints(ink),
                                              rounded(Mul(coverage, floats(gain)))),
                                    at, width - x);
                      });
    } else {
      forEachCoverage(cells, layer, pixels.corner, y, scratch,
                      [=](int x, Floats coverage) HWY_ATTR {
                        layOver(Mul(floats(color[0]), coverage), Mul(floats(color[1]), coverage),
                                Mul(floats(color[2]), coverage), Mul(floats(color[3]), coverage),
                                below, row + std::ptrdiff_t{4} * x, width - x);
                      });
    }
  }
}

void blendPixelsHere(std::uint8_t* pixels, const std::uint8_t* others, int count, float share,
                     bool opaque) {
  if (opaque) {
    const Ints steps = rounded(floats(256 * share));
    for (std::ptrdiff_t x = 0; x < count; x += lanes()) {
      const auto left = static_cast<int>(count - x);
      storePixels(
          mixOpaque(loadPixels(pixels + 4 * x, left), loadPixels(others + 4 * x, left), steps),
          pixels + 4 * x, left);
    }
    return;
  }
  const Floats towards = floats(share);
  for (int x = 0; x < count; x += lanes()) {
    const std::ptrdiff_t at = std::ptrdiff_t{4} * x;
    Floats red;
    Floats green;
    Floats blue;
    Floats alpha;
    unpack(loadPixels(pixels + at, count - x), red, green, blue, alpha);
    Floats otherRed;
    Floats otherGreen;
    Floats otherBlue;
    Floats otherAlpha;
    unpack(loadPixels(others + at, count - x), otherRed, otherGreen, otherBlue, otherAlpha);
    storePixels(pack(mix(red, otherRed, towards), mix(green, otherGreen, towards),
                     mix(blue, otherBlue, towards), mix(alpha, otherAlpha, towards)),
                pixels + at, count - x);
  }
}

}  // namespace supertile::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace supertile {

HWY_EXPORT(resolveLayerHere);
HWY_EXPORT(blendPixelsHere);

void resolveLayer(CellBlock& cells, const RasterLayer& layer, std::optional<Color> background,
                  const PixelRows& pixels, std::vector<float>& scratch) {
  scratch.resize(std::max(scratch.size(), 8 * static_cast<std::size_t>(cells.stride())));
  HWY_DYNAMIC_DISPATCH(resolveLayerHere)(cells, layer, background, pixels, scratch.data());
}

void blendPixels(std::uint8_t* pixels, const std::uint8_t* others, int count, float share,
                 bool opaque) {
  HWY_DYNAMIC_DISPATCH(blendPixelsHere)(pixels, others, count, share, opaque);
}

}  // namespace supertile
#endif
