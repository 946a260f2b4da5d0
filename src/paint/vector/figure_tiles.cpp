#include "paint/vector/figure_tiles.hpp"

#include <numbers>

#include "math/region.hpp"
#include "paint/gradient.hpp"
#include "paint/vector/edge_set.hpp"
#include "paint/vector/path_clippers.hpp"
#include "paint/vector/stroke_order.hpp"
#include "walk/walk.hpp"

namespace supertile {
namespace {

/// Those that meet the box, not clipped.
template <class Visit>
void forEachNear(const LayerInputs& inputs, const Box& box, int depth, Visit visit) {
  const Model& model = inputs.caches->model();
  const Walk walk(model, box, CurveGradient(model, *inputs.path).depths());
  for (const Stop& stop : inputs.path->local.stops) {
    if (stop.isPoint) continue;
    walk.forEach(stop.supertile, depth, [&](const Supertile& part) {
      visit(part, transformed(model.geometry().shape(part.kind).outline, part.place));
    });
  }
  for (const ClippedTile& tile : inputs.path->local.clippedTiles)
    visit({directedTile(tile.tile), 0, tile.turn}, tile.outline);
}

/// In pixels: how far apart two corners may be that are meant to be one.
double weldingDistance(const LayerInputs& inputs, const Box& box) {
  const double size = std::min({inputs.tileSize(), box.size().x, box.size().y});
  // The misfit of rounded decimals grows with the supertiles that meet, up to where it shows.
  return inputs.caches->model().rule().misfitLog10 ? std::min(0.5, size / 50)
                                                   : std::min(1e-4, size / 1e4);
}

}  // namespace

void forEachOutline(const LayerInputs& inputs, const Box& box, int depth,
                    const std::function<void(const Supertile&, const Polygon&)>& visit) {
  forEachNear(inputs, box, depth, [&](const Supertile& tile, const Polygon& outline) {
    Polygon inside = clippedTo(outline, box);
    if (signedArea(inside) < 0) std::reverse(inside.begin(), inside.end());
    if (inside.size() >= 3 && signedArea(inside) > 0) visit(tile, inside);
  });
}

std::vector<Polygon> seedIn(const LayerInputs& inputs, const Box& box) {
  std::vector<Polygon> seed;
  forEachOutline(
      inputs, box, std::numeric_limits<int>::max(),
      [&](const Supertile& /*tile*/, const Polygon& outline) { seed.push_back(outline); });
  return seed;
}

double tilesIn(const LayerInputs& inputs, const Box& box) {
  const double area = areaOf(seedIn(inputs, box));
  return area > 0 ? area * std::exp2(-2 * inputs.path->log2TileSize) : 0;
}

double mostCorners(const Model& model) {
  std::size_t corners = 0;
  for (const Shape<double>& shape : model.geometry().shapes)
    corners = std::max(corners, shape.outline.size());
  return static_cast<double>(corners);
}

std::vector<Box> cellsOf(const LayerInputs& inputs, const Box& box, double mostTiles,
                         double leastSide) {
  // Near a half, but such that no cut runs along a tiling's own lines.
  constexpr double kCutAt = 0.5 + 1 / (11 * std::numbers::pi);
  const Vec size = box.size();
  if (std::max(size.x, size.y) < 2 * leastSide || tilesIn(inputs, box) <= mostTiles) return {box};
  std::array halves{box, box};
  double Vec::*axis = size.x > size.y ? &Vec::x : &Vec::y;
  halves[0].high.*axis = halves[1].low.*axis = box.low.*axis + kCutAt * size.*axis;
  std::vector<Box> cells = cellsOf(inputs, halves[0], mostTiles, leastSide);
  for (const Box& cell : cellsOf(inputs, halves[1], mostTiles, leastSide)) cells.push_back(cell);
  return cells;
}

void drawEdgesOnce(const LayerInputs& inputs, const Box& box, bool framed,
                   const std::function<PathSink&(const Supertile&)>& penOf) {
  std::vector<PathSink*> pens;
  // About 100 MB at once. Only a forced SVG has more.
  constexpr double kMostCornersAtOnce = 600'000;
  std::map<std::size_t, Vec> positions;
  for (const Box& cell :
       cellsOf(inputs, box, kMostCornersAtOnce / mostCorners(inputs.caches->model()))) {
    EdgeSet edges(weldingDistance(inputs, box));
    LineClipper clipper(cell.grown(1e-9), edges);
    forEachNear(inputs, cell, 0, [&](const Supertile& tile, Polygon outline) {
      if (framed) outline = clippedTo(outline, box);
      if (outline.size() < 3) return;
      outline.push_back(outline.front());
      const auto pen = std::find(pens.begin(), pens.end(), &penOf(tile));
      edges.setPen(static_cast<std::size_t>(pen - pens.begin()));
      if (pen == pens.end()) pens.push_back(&penOf(tile));
      clipper.addPath(outline);
    });
    for (auto& [pen, strokes] : edges.strokes()) {
      orderStrokes(strokes, positions[pen]);
      for (const Polygon& stroke : strokes) pens[pen]->addPath(stroke);
    }
  }
}

}  // namespace supertile
