#include "paint/raster/curve_drawer.hpp"
#include "paint/raster/layers.hpp"
#include "walk/trace.hpp"

namespace supertile {
namespace {

/// The tile size, in pixels, below which stamps take over.
constexpr double kStampBelow = 1;

/// Signed area is exact in a cell that sees two adjacent winding numbers, so curves that cross
/// themselves get several cells to a pixel.
int samplesFor(const Subject& subject) {
  if (!subject.traits.crossing) return 1;
  return subject.tileSize() < 6 ? 4 : 2;
}

/// Draws the closed path through the stops. `drawSupertile` draws on from the pen's position.
template <class DrawSupertile>
void drawClosed(const Subject& subject, Pen& pen, const Transform& toCells,
                DrawSupertile drawSupertile) {
  const std::vector<Stop>& stops = subject.sight->surroundings.stops;
  if (stops.empty()) return;
  const Supertile first = onCells(stops.front(), toCells);
  const Vec start =
      stops.front().isPoint ? first.place.shift : entryOf(subject.toolkit->model(), first);
  pen.moveTo(start);
  for (const Stop& stop : stops) {
    if (stop.isPoint) {
      pen.lineTo(toCells(stop.supertile.place.shift));
    } else {
      drawSupertile(onCells(stop, toCells));
    }
  }
  pen.lineTo(start);
  pen.finish();
}

void drawEveryEdge(const Subject& subject, Canvas& canvas, const Transform& toCells) {
  Pen pen(canvas);
  const Walk walk(subject.toolkit->model(), pen.box());
  drawClosed(subject, pen, toCells, [&](const Supertile& supertile) {
    trace(walk, subject.toolkit->runs(), supertile, walk.chord([&](Vec p) { pen.lineTo(p); }),
          [&](const Run& run, const Supertile& part, bool inside) {
            pen.runThrough(run, part.place, inside);
          });
  });
}

void drawStamps(const Subject& subject, Canvas& canvas, const Transform& toCells) {
  const Model& model = subject.toolkit->model();
  const StampPlan plan = planStamps(model, *subject.sight, subject.traits.variety);
  CurveMotif motif(*subject.toolkit);
  Stamper stamper(model, motif, plan, canvas);
  Pen pen(canvas);
  const Walk walk(model, pen.box());
  const auto stamp = [&](const Supertile& part) {
    pen.lineTo(entryOf(model, part));
    stamper.add(pen, part);
    pen.setWeights({kUnitWeight});
  };
  drawClosed(subject, pen, toCells, [&](const Supertile& supertile) {
    walk.forEach(supertile, plan.depth, stamp, walk.chord([&](Vec p) { pen.lineTo(p); }));
  });
  stamper.flush();
}

}  // namespace

Layer fillLayer(const Subject& subject, const Scene& scene) {
  Layer layer;
  layer.rule = scene.fillRule;
  layer.color = scene.foreground;
  if (subject.tileSize() >= kStampBelow) {
    layer.sparse = !subject.traits.crossing;
    layer.samples = samplesFor(subject);
    layer.draw = [subject](Canvas& canvas, const Transform& toCells) {
      drawEveryEdge(subject, canvas, toCells);
    };
    return layer;
  }
  layer.weighted = true;
  if (subject.traits.crossing) {
    layer.tones = subject.toolkit->grain().tones(scene.seedIndex(), scene.fillRule,
                                                 subject.sight->log2TileSize);
    layer.planes = layer.tones.empty() ? 1 : 2;
    const Polygon& closing = subject.sight->surroundings.closingEdge;
    if (!closing.empty() && length(closing[1] - closing[0]) > 1) layer.cut = closing;
  }
  layer.draw = [subject](Canvas& canvas, const Transform& toCells) {
    drawStamps(subject, canvas, toCells);
  };
  return layer;
}

}  // namespace supertile
