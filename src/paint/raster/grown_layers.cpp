#include "paint/gradient.hpp"
#include "paint/raster/layers.hpp"
#include "paint/raster/stroker.hpp"
#include "walk/grown_curve.hpp"

namespace supertile {
namespace {

void fillGrown(const LayerInputs& inputs, CellSink& sink, const Transform& toCells) {
  EdgeBatcher batcher(sink);
  std::optional<Vec> start;
  followGrowth(inputs.caches->model(), *inputs.path, *inputs.growth, {batcher.box(), toCells, true},
               [&](const GrownStretch& stretch) {
                 if (!start) batcher.moveTo(*(start = stretch.points.front()));
                 for (const Vec p : stretch.points) batcher.lineTo(p);
               });
  if (start) batcher.lineTo(*start);
  batcher.finish();
}

void strokeGrown(const LayerInputs& inputs, double width, CellSink& sink,
                 const Transform& toCells) {
  // As many as a line that does not grow has.
  constexpr double kColorSteps = 512;
  const Model& model = inputs.caches->model();
  const bool colored = sink.layout().channels == 4;
  const CurveGradient gradient(model, *inputs.path);
  EdgeBatcher batcher(sink);
  Stroker stroker(batcher, width);
  Weights weights = weightsOf(colored ? gradientAt(0) : PremultipliedColor{1}, kUnitWeight);
  const auto stroke = [&](const GrownStretch& stretch) {
    if (!stretch.joined) stroker.lift();
    const std::size_t count = stretch.points.size();
    for (std::size_t i = 0; i < count; ++i) {
      if (colored && stretch.tile != nullptr &&
          (i == 0 || stretch.tile->sweeps[0].extent > 1 / kColorSteps)) {
        const double along = (static_cast<double>(i) + 0.5) / static_cast<double>(count);
        weights = weightsOf(gradient.at(*stretch.tile, along, kColorSteps), kUnitWeight);
      }
      stroker.add(stretch.points[i], weights);
    }
  };
  followGrowth(model, *inputs.path, *inputs.growth,
               {batcher.box().grown(width / 2 + 1), toCells, false, gradient.depths()}, stroke);
  stroker.lift();
  batcher.finish();
}

}  // namespace

RasterLayer makeGrownFillLayer(const LayerInputs& inputs, const Scene& scene) {
  // In pixels, at the finer level.
  constexpr double kDenseCrossingsBelow = 2;
  RasterLayer layer;
  layer.rule = scene.fillRule;
  layer.color = scene.foreground;
  layer.sparse = scene.fillRule == FillRule::EvenOdd;
  const double tileSize = inputs.tileSize() * std::exp2(-inputs.growth->step.levels *
                                                        inputs.caches->model().log2Expansion());
  if (inputs.traits.crossing) layer.samples = tileSize < kDenseCrossingsBelow ? 4 : 2;
  layer.draw = [inputs](CellSink& sink, const Transform& toCells) {
    fillGrown(inputs, sink, toCells);
  };
  return layer;
}

RasterLayer makeGrownLineLayer(const LayerInputs& inputs, const Scene& scene) {
  RasterLayer layer;
  layer.channels = scene.gradient ? 4 : 1;
  layer.weighted = scene.gradient;
  layer.color = scene.foreground;
  layer.draw = [inputs, width = scene.lineWidth * inputs.scale](CellSink& sink,
                                                                const Transform& toCells) {
    strokeGrown(inputs, width, sink, toCells);
  };
  return layer;
}

}  // namespace supertile
