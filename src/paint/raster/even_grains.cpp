#include "paint/raster/even_grains.hpp"

#include "paint/raster/curve_drawer.hpp"

namespace supertile {
namespace {

/// In pixels. The ring of a wider one takes long to trace.
constexpr double kWidestGrain = 30;
/// In square pixels, for all stamps.
constexpr double kLargestAtlas = 6e4;

/// Whether the parts of a supertile follow on without a jump that shows, each in its own tone.
bool isEven(const Model& model, CurveDrawer& drawer, const Supertile& supertile) {
  constexpr double kLongestPixels = 0.4;
  constexpr double kMostContrast = 1.5 / 255;
  const double winding = drawer.spreadOf(supertile.kind, supertile.depth).winding;
  bool even = true;
  std::optional<Vec> at;
  forEachPart(model.geometry(), supertile, [&](const Supertile& part) {
    const double own = drawer.spreadOf(part.kind, part.depth).winding;
    even =
        even && (!at || length(entryOf(model, part) - *at) < kLongestPixels) &&
        std::abs(std::remainder(winding - (part.place.mirrored ? -own : own), 1)) < kMostContrast;
    at = exitOf(model, part);
  });
  return even;
}

}  // namespace

std::optional<StampPlan> withEvenGrains(const LayerInputs& inputs, std::size_t seed,
                                        StampPlan plan) {
  const Model& model = inputs.caches->model();
  if (!model.hasFractals() || inputs.traits.lacy || plan.detail == 1) return std::nullopt;
  const double step = model.log2Expansion();
  const auto depthWithin = [&](double pixels) {
    return static_cast<int>((std::log2(pixels / model.largestDiameter()) - plan.log2Scale) / step);
  };
  // With so few edges in them, larger stamps pay.
  if (plan.detail == 0) {
    const double widest = std::sqrt(kLargestAtlas / inputs.traits.curveVariety);
    plan.depth = std::max(plan.depth, depthWithin(std::min(plan.widest, widest)));
  }
  const int depth = std::min(depthWithin(kWidestGrain), plan.depth - 1);
  if (depth <= plan.grainDepth || inputs.caches->centroids().crossings(seed) > 0)
    return std::nullopt;
  CurveDrawer drawer(*inputs.caches);
  plan.grainDepth = depth;
  drawer.refineGrains(plan);
  const Transform toPixels{{std::exp2(plan.log2Scale + depth * step), 0}};
  for (std::size_t tile = 0; tile < model.geometry().shapes.size(); ++tile) {
    if (!isEven(model, drawer, {directedTile(tile), depth, toPixels})) return std::nullopt;
  }
  return plan;
}

}  // namespace supertile
