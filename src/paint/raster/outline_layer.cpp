#include "math/region.hpp"
#include "paint/raster/edge_batcher.hpp"
#include "paint/raster/layers.hpp"
#include "walk/trace.hpp"

namespace supertile {
namespace {

/// The band just inside an anticlockwise outline. Those of two neighbours make one line together,
/// with no area counted twice.
Region bandInside(const Polygon& outline, double width) {
  Region band = offset({outline}, -width);
  for (Polygon& hole : band) std::reverse(hole.begin(), hole.end());
  band.push_back(outline);
  return band;
}

void drawOutlines(const LayerInputs& inputs, CellSink& sink, const Transform& toCells) {
  const Model& model = inputs.caches->model();
  const double halfWidth = inputs.scale / 2;
  std::vector<Region> bands(model.geometry().shapes.size());
  EdgeBatcher batcher(sink);
  const Walk walk(model, batcher.box());
  for (const Stop& stop : inputs.path->local.stops) {
    if (stop.isPoint) continue;
    walk.forEach(onCells(stop, toCells), 0, [&](const Supertile& tile) {
      Region& band = bands[tileOf(tile.kind)];
      if (band.empty()) {
        band = bandInside(model.geometry().shape(tile.kind).outline,
                          halfWidth / std::exp2(inputs.path->log2Scale));
      }
      for (const Polygon& polygon : band) batcher.polygon(polygon, tile.place);
    });
  }
  for (const ClippedTile& tile : inputs.path->local.clippedTiles) {
    for (const Polygon& piece : unionOf({transformed(tile.outline, toCells)})) {
      for (const Polygon& polygon : bandInside(piece, halfWidth)) batcher.polygon(polygon);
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
