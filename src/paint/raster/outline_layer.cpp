#include "math/region.hpp"
#include "paint/raster/edge_batcher.hpp"
#include "paint/raster/layers.hpp"
#include "walk/trace.hpp"

namespace supertile {
namespace {

/// In tiles across. Larger groups save little more, and enlarge the rounding in a rule's numbers.
constexpr double kLog2WidestGroup = 4;

/// What is left of an anticlockwise outline without the band just inside it, as clockwise holes.
/// The bands of two neighbours make one line together, with no area counted twice.
Region holesInside(const Polygon& outline, double width) {
  Region holes = offset({outline}, -width);
  for (Polygon& hole : holes) std::reverse(hole.begin(), hole.end());
  return holes;
}

void drawOutlines(const LayerInputs& inputs, CellSink& sink, const Transform& toCells) {
  const Model& model = inputs.caches->model();
  const double halfWidth = inputs.scale / 2;
  std::vector<std::optional<Region>> holes(model.geometry().shapes.size());
  EdgeBatcher batcher(sink);
  const Walk walk(model, batcher.box());
  const auto cutHoles = [&](const Supertile& tile) {
    std::optional<Region>& own = holes[tileOf(tile.kind)];
    if (!own) {
      own = holesInside(model.geometry().shape(tile.kind).outline,
                        halfWidth / std::exp2(inputs.path->log2Scale));
    }
    for (const Polygon& polygon : *own) batcher.polygon(polygon, tile.place);
  };
  // The outlines of a supertile's tiles add up to its own.
  const auto take = [&](const Supertile& part, bool inside) {
    if (part.depth > 0 && (!inside || part.depth * model.log2Expansion() > kLog2WidestGroup))
      return false;
    batcher.polygon(model.geometry().shape(part.kind).outline, part.place);
    walk.run(
        part,
        [&](const Supertile& tile, bool /*inside*/) {
          if (tile.depth == 0) cutHoles(tile);
          return tile.depth == 0;
        },
        [](const Supertile&) {}, true);
    return true;
  };
  for (const Stop& stop : inputs.path->local.stops) {
    if (!stop.isPoint) walk.run(onCells(stop, toCells), take, [](const Supertile&) {});
  }
  for (const ClippedTile& tile : inputs.path->local.clippedTiles) {
    for (const Polygon& piece : unionOf({transformed(tile.outline, toCells)})) {
      batcher.polygon(piece);
      for (const Polygon& polygon : holesInside(piece, halfWidth)) batcher.polygon(polygon);
    }
  }
  batcher.finish();
}

}  // namespace

RasterLayer makeOutlineLayer(const LayerInputs& inputs, Color color) {
  RasterLayer layer;
  layer.sparse = true;
  layer.color = color;
  layer.draw = [inputs](CellSink& sink, const Transform& toCells) {
    drawOutlines(inputs, sink, toCells);
  };
  return layer;
}

}  // namespace supertile
