#include "paint/raster/curve_drawer.hpp"
#include "paint/raster/layers.hpp"
#include "walk/trace.hpp"

namespace supertile {
namespace {

/// The tile size, in pixels, below which stamps take over.
constexpr double kStampBelow = 1;

/// Signed area is exact in a cell that sees two adjacent winding numbers, so curves that cross
/// themselves get several cells to a pixel.
int samplesFor(const LayerInputs& inputs) {
  if (!inputs.traits.crossing) return 1;
  return inputs.tileSize() < 6 ? 4 : 2;
}

/// Draws the closed path through the stops. `drawSupertile` draws on from the batcher's position.
template <class DrawSupertile>
void drawClosed(const LayerInputs& inputs, EdgeBatcher& batcher, const Transform& toCells,
                DrawSupertile drawSupertile) {
  const std::vector<Stop>& stops = inputs.path->local.stops;
  if (stops.empty()) return;
  const Supertile first = onCells(stops.front(), toCells);
  const Vec start =
      stops.front().isPoint ? first.place.shift : entryOf(inputs.caches->model(), first);
  batcher.moveTo(start);
  for (const Stop& stop : stops) {
    if (stop.isPoint) {
      batcher.lineTo(toCells(stop.supertile.place.shift));
    } else {
      drawSupertile(onCells(stop, toCells));
    }
  }
  batcher.lineTo(start);
  batcher.finish();
}

void drawEveryEdge(const LayerInputs& inputs, CellSink& sink, const Transform& toCells) {
  EdgeBatcher batcher(sink);
  const Walk walk(inputs.caches->model(), batcher.box());
  drawClosed(inputs, batcher, toCells, [&](const Supertile& supertile) {
    trace(walk, inputs.caches->runs(), supertile, walk.chord([&](Vec p) { batcher.lineTo(p); }),
          [&](const Run& run, const Supertile& part, bool inside) {
            batcher.runThrough(run, part.place, inside);
          });
  });
}

void drawStamps(const LayerInputs& inputs, CellSink& sink, const Transform& toCells) {
  const Model& model = inputs.caches->model();
  const StampPlan plan = planStamps(model, *inputs.path, inputs.traits.variety);
  CurveDrawer drawer(*inputs.caches);
  Stamper stamper(model, drawer, plan, sink);
  EdgeBatcher batcher(sink);
  const Walk walk(model, batcher.box());
  const auto stamp = [&](const Supertile& part) {
    batcher.lineTo(entryOf(model, part));
    stamper.add(batcher, part);
    batcher.setWeights({kUnitWeight});
  };
  drawClosed(inputs, batcher, toCells, [&](const Supertile& supertile) {
    walk.forEach(supertile, plan.depth, stamp, walk.chord([&](Vec p) { batcher.lineTo(p); }));
  });
  stamper.flush();
}

}  // namespace

RasterLayer makeFillLayer(const LayerInputs& inputs, const Scene& scene) {
  RasterLayer layer;
  layer.rule = scene.fillRule;
  layer.color = scene.foreground;
  if (inputs.tileSize() >= kStampBelow) {
    layer.sparse = !inputs.traits.crossing;
    layer.samples = samplesFor(inputs);
    layer.draw = [inputs](CellSink& sink, const Transform& toCells) {
      drawEveryEdge(inputs, sink, toCells);
    };
    return layer;
  }
  layer.weighted = true;
  if (inputs.traits.crossing) {
    layer.tones = inputs.caches->subpixelTone().tones(scene.seedIndex(), scene.fillRule,
                                                      inputs.path->log2TileSize);
    layer.channels = layer.tones.empty() ? 1 : 2;
    const Polygon& closing = inputs.path->local.closingEdge;
    if (!closing.empty() && length(closing[1] - closing[0]) > 1) layer.cut = closing;
  }
  layer.draw = [inputs](CellSink& sink, const Transform& toCells) {
    drawStamps(inputs, sink, toCells);
  };
  return layer;
}

}  // namespace supertile
