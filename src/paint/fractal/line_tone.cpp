#include "paint/fractal/line_tone.hpp"

#include "walk/walk.hpp"

namespace supertile {
namespace {

/// In pixels. Less than this is no more than the excess of grains.
constexpr double kLeastOverhang = 0.2;
constexpr std::size_t kSolidVariant = kUnitWeight + 1;

}  // namespace

FractalLineTone::FractalLineTone(const LayerInputs& inputs, double width, CellSink& sink)
    : inputs_(inputs),
      overhang_(width / 2 - inputs.tileSize() * 0.45),
      grains_(inputs),
      even_(inputs.caches->model(), *this, wholeStampPlan(inputs, 0.6, 0), sink),
      solid_(inputs.caches->model(), *this,
             wholeStampPlan(inputs, 1.12 * overhang_ + 0.5, kUnitWeight), sink) {}

void FractalLineTone::add(EdgeBatcher& batcher, const Supertile& supertile,
                          const PremultipliedColor& color, double tone) {
  if (tone == 1 && overhang_ > kLeastOverhang) {
    if (!solid_.addWhole(forwards(supertile), tintOf(color), kSolidVariant))
      drawSolid(batcher, supertile, weightsOf(color, kUnitWeight));
  } else if (!even_.addWhole(forwards(supertile), tintOf(color),
                             static_cast<std::size_t>(tone * kUnitWeight))) {
    forEachPart(inputs_.caches->model().geometry(), supertile,
                [&](const Supertile& part) { add(batcher, part, color, tone); });
  }
}

void FractalLineTone::flush() {
  even_.flush();
  solid_.flush();
}

void FractalLineTone::drawWhole(EdgeBatcher& batcher, const Supertile& supertile,
                                std::size_t variant) {
  if (variant == kSolidVariant) return drawSolid(batcher, supertile, {kUnitWeight});
  grains_.draw(
      batcher, supertile,
      {variant == kUnitWeight ? kGrainExcess : static_cast<double>(variant) / kUnitWeight});
}

void FractalLineTone::drawSolid(EdgeBatcher& batcher, const Supertile& supertile,
                                const Weights& weights) const {
  const Model& model = inputs_.caches->model();
  const double fineness = finenessOf(inputs_, supertile);
  // In pixels. The discs of such descendants leave no gaps, and reach about as far as their edges.
  const double widest = std::min(1.6 * overhang_, std::sqrt(overhang_));
  const Polygon disc = discOf(overhang_ + widest / 10, fineness);
  batcher.setWeights(weights);
  const auto take = [&](const Supertile& part, bool /*inside*/) {
    if (model.diameter(part.kind) * scaleOf(part.place) > widest * fineness) return false;
    drawDisc(batcher, part.place(model.geometry().shape(part.kind).centroid), disc);
    return true;
  };
  Walk(model, batcher.box())
      .run(
          supertile, take, [](const Supertile&) {}, true);
}

}  // namespace supertile
