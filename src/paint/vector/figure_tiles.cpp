#include "paint/vector/figure_tiles.hpp"

#include <numbers>

#include "math/region.hpp"
#include "paint/vector/edge_set.hpp"
#include "paint/vector/path_clippers.hpp"
#include "paint/vector/stroke_order.hpp"
#include "walk/walk.hpp"

namespace supertile {
namespace {

/// Those that meet the box, not clipped.
template <class Visit>
void forEachNear(const Subject& subject, const Box& box, int depth, Visit visit) {
  const Model& model = subject.toolkit->model();
  for (const Stop& stop : subject.sight->surroundings.stops) {
    if (stop.isPoint) continue;
    Walk(model, box).forEach(stop.supertile, depth, [&](const Supertile& part) {
      visit(tileOf(part.kind), transformed(model.geometry().shape(part.kind).outline, part.place));
    });
  }
  for (const ClippedTile& tile : subject.sight->surroundings.clippedTiles)
    visit(tile.tile, tile.outline);
}

/// In pixels: how far apart two corners may be that are meant to be one.
double weldingDistance(const Subject& subject, const Box& box) {
  const double size = std::min({subject.tileSize(), box.size().x, box.size().y});
  // The misfit of rounded decimals grows with the supertiles that meet, up to where it shows.
  return subject.toolkit->model().rule().misfitLog10 ? std::min(0.5, size / 50)
                                                     : std::min(1e-4, size / 1e4);
}

}  // namespace

void forEachOutline(const Subject& subject, const Box& box, int depth,
                    const std::function<void(std::size_t, const Polygon&)>& visit) {
  forEachNear(subject, box, depth, [&](std::size_t tile, const Polygon& outline) {
    Polygon inside = clippedTo(outline, box);
    if (signedArea(inside) < 0) std::reverse(inside.begin(), inside.end());
    if (inside.size() >= 3 && signedArea(inside) > 0) visit(tile, inside);
  });
}

std::vector<Polygon> seedIn(const Subject& subject, const Box& box) {
  std::vector<Polygon> seed;
  forEachOutline(subject, box, std::numeric_limits<int>::max(),
                 [&](std::size_t /*tile*/, const Polygon& outline) { seed.push_back(outline); });
  return seed;
}

double tilesIn(const Subject& subject, const Box& box) {
  const double area = areaOf(seedIn(subject, box));
  return area > 0 ? area * std::exp2(-2 * subject.sight->log2TileSize) : 0;
}

double mostCorners(const Model& model) {
  std::size_t corners = 0;
  for (const Shape<double>& shape : model.geometry().shapes)
    corners = std::max(corners, shape.outline.size());
  return static_cast<double>(corners);
}

std::vector<Box> cellsOf(const Subject& subject, const Box& box, double mostTiles,
                         double leastSide) {
  // Near a half, but such that no cut runs along a tiling's own lines.
  constexpr double kCutAt = 0.5 + 1 / (11 * std::numbers::pi);
  const Vec size = box.size();
  if (std::max(size.x, size.y) < 2 * leastSide || tilesIn(subject, box) <= mostTiles) return {box};
  std::array halves{box, box};
  double Vec::*axis = size.x > size.y ? &Vec::x : &Vec::y;
  halves[0].high.*axis = halves[1].low.*axis = box.low.*axis + kCutAt * size.*axis;
  std::vector<Box> cells = cellsOf(subject, halves[0], mostTiles, leastSide);
  for (const Box& cell : cellsOf(subject, halves[1], mostTiles, leastSide)) cells.push_back(cell);
  return cells;
}

void drawEdgesOnce(const Subject& subject, const Box& box, bool framed,
                   const std::vector<PathSink*>& pens) {
  // About 100 MB at once. Only a forced SVG has more.
  constexpr double kMostCornersAtOnce = 600'000;
  std::vector<Vec> positions(pens.size());
  for (const Box& cell :
       cellsOf(subject, box, kMostCornersAtOnce / mostCorners(subject.toolkit->model()))) {
    EdgeSet edges(weldingDistance(subject, box));
    LineClipper clipper(cell.grown(1e-9), edges);
    forEachNear(subject, cell, 0, [&](std::size_t tile, Polygon outline) {
      if (framed) outline = clippedTo(outline, box);
      if (outline.size() < 3) return;
      outline.push_back(outline.front());
      edges.setPen(pens.size() == 1 ? 0 : tile);
      clipper.addPath(outline);
    });
    for (auto& [pen, strokes] : edges.strokes()) {
      orderStrokes(strokes, positions[pen]);
      for (const Polygon& stroke : strokes) pens[pen]->addPath(stroke);
    }
  }
}

}  // namespace supertile
