#include "math/region.hpp"
#include "paint/raster/edge_batcher.hpp"
#include "paint/raster/layers.hpp"
#include "paint/raster/tile_buffer.hpp"
#include "walk/trace.hpp"

namespace supertile {
namespace {

/// What is left of an anticlockwise outline without the band just inside it, as clockwise holes.
/// The bands of two neighbours make one line together, with no area counted twice.
Region holesInside(const Polygon& outline, double width) {
  Region holes = offset({outline}, -width);
  for (Polygon& hole : holes) std::reverse(hole.begin(), hole.end());
  return holes;
}

/// By tile and depth.
using OutlineBuffers = EdgeBufferCache<std::pair<std::size_t, int>>;

void drawOutlines(const LayerInputs& inputs, OutlineBuffers& buffers, CellSink& sink,
                  const Transform& toCells) {
  const Model& model = inputs.caches->model();
  const double halfWidth = inputs.scale / 2;
  std::vector<std::optional<Region>> holes(model.geometry().shapes.size());
  EdgeBatcher batcher(sink);
  const Walk walk(model, batcher.box());
  const auto cutHoles = [&](auto& edges, const Supertile& tile) {
    std::optional<Region>& own = holes[tileOf(tile.kind)];
    if (!own) {
      own = holesInside(model.geometry().shape(tile.kind).outline,
                        halfWidth / std::exp2(inputs.path->log2Scale));
    }
    for (const Polygon& polygon : *own) edges.polygon(polygon, tile.place);
  };
  const auto placeHoles = [&](const Supertile& part) {
    const auto make = [&] { return tileBuffer(model, part.kind, part.depth, cutHoles); };
    return suitsTileBuffer(*inputs.caches, batcher, part, part.depth) &&
           batcher.place(buffers.at({tileOf(part.kind), part.depth}, make), part.place);
  };
  // The outlines of a supertile's tiles add up to its own.
  const auto take = [&](const Supertile& part, bool /*inside*/) {
    if (part.depth == 0) {
      cutHoles(batcher, part);
    } else if (!placeHoles(part)) {
      return false;
    }
    batcher.polygon(model.geometry().shape(part.kind).outline, part.place);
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
  layer.draw = [inputs, buffers = std::make_shared<OutlineBuffers>()](CellSink& sink,
                                                                      const Transform& toCells) {
    drawOutlines(inputs, *buffers, sink, toCells);
  };
  return layer;
}

}  // namespace supertile
