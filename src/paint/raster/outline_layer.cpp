#include "math/region.hpp"
#include "paint/raster/edge_batcher.hpp"
#include "paint/raster/layers.hpp"
#include "walk/trace.hpp"

namespace supertile {
namespace {

/// Outlines fade out between these tile sizes, in pixels.
constexpr double kFullFrom = 6;
constexpr double kGoneBelow = 2.5;

/// The band just inside an anticlockwise outline. Those of two neighbours make one line together,
/// with no area counted twice.
Region bandInside(const Polygon& outline, double width) {
  Region band = offset({outline}, -width);
  for (Polygon& hole : band) std::reverse(hole.begin(), hole.end());
  band.push_back(outline);
  return band;
}

void drawOutlines(const Subject& subject, Canvas& canvas, const Transform& toCells) {
  const Model& model = subject.toolkit->model();
  const double halfWidth = subject.scale / 2;
  std::vector<Region> bands(model.geometry().shapes.size());
  Pen pen(canvas);
  const Walk walk(model, pen.box());
  for (const Stop& stop : subject.sight->surroundings.stops) {
    if (stop.isPoint) continue;
    walk.forEach(onCells(stop, toCells), 0, [&](const Supertile& tile) {
      Region& band = bands[tileOf(tile.kind)];
      if (band.empty()) {
        band = bandInside(model.geometry().shape(tile.kind).outline,
                          halfWidth / std::exp2(subject.sight->log2Scale));
      }
      for (const Polygon& polygon : band) pen.polygon(polygon, tile.place);
    });
  }
  for (const ClippedTile& tile : subject.sight->surroundings.clippedTiles) {
    for (const Polygon& piece : unionOf({transformed(tile.outline, toCells)})) {
      for (const Polygon& polygon : bandInside(piece, halfWidth)) pen.polygon(polygon);
    }
  }
  pen.finish();
}

}  // namespace

std::optional<Layer> outlineLayer(const Subject& subject, const Scene& scene) {
  const double strength =
      std::min(1.0, (subject.tileSize() / subject.scale - kGoneBelow) / (kFullFrom - kGoneBelow));
  if (strength <= 0 || subject.tileSize() < 1) return std::nullopt;
  Layer layer;
  layer.sparse = true;
  layer.color = scene.outlineColor;
  layer.color.alpha = static_cast<std::uint8_t>(std::lround(layer.color.alpha * strength));
  layer.draw = [subject](Canvas& canvas, const Transform& toCells) {
    drawOutlines(subject, canvas, toCells);
  };
  return layer;
}

}  // namespace supertile
