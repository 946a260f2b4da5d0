#include "scene/figure.hpp"

#include "scene/figure_line.hpp"
#include "scene/trace.hpp"

namespace supertile {
namespace {

/// What cutters take for a line to cut along.
constexpr double kHairline = 0.1;

Box viewOf(Size size) { return {{}, {1.0 * size.width, 1.0 * size.height}}; }

/// Calls `visit(tile, outline)` for each supertile of `depth` in the box, clipped to it.
template <class Visit>
void forEachOutline(const Subject& subject, const Box& box, int depth, Visit visit) {
  const Model& model = subject.toolkit->model();
  const auto clip = [&](std::size_t tile, const Polygon& outline) {
    Polygon inside = clippedTo(outline, box);
    if (signedArea(inside) < 0) std::reverse(inside.begin(), inside.end());
    if (inside.size() >= 3 && signedArea(inside) > 0) visit(tile, inside);
  };
  for (const Stop& stop : subject.sight->surroundings.stops) {
    if (stop.isPoint) continue;
    Walk(model, box).forEach(stop.supertile, depth, [&](const Supertile& part) {
      clip(tileOf(part.kind), transformed(model.geometry().shape(part.kind).outline, part.place));
    });
  }
  for (const ClippedTile& tile : subject.sight->surroundings.clippedTiles)
    clip(tile.tile, tile.outline);
}

void addTiles(const Subject& subject, Figure& figure) {
  const Rule& rule = subject.toolkit->model().rule();
  const Box view = viewOf(subject.sight->size);
  std::vector<FigureLayer> layers;
  for (std::size_t tile = 0; tile < rule.tiles.size(); ++tile)
    layers.push_back({rule.tiles[tile].name, tileColor(rule, tile), {}});
  forEachOutline(subject, view, 0, [&](std::size_t tile, const Polygon& outline) {
    layers[tile].paths.push_back(outline);
  });
  std::erase_if(layers, [](const FigureLayer& layer) { return layer.paths.empty(); });
  figure.tileLayers = layers.size();
  figure.layers = std::move(layers);
  forEachOutline(
      subject, view, std::numeric_limits<int>::max(),
      [&](std::size_t /*tile*/, const Polygon& outline) { figure.seed.push_back(outline); });
  if (areaOf(figure.seed) > view.size().x * view.size().y - 1e-3) figure.seed.clear();
}

FigureLayer filled(const Subject& subject, const Scene& scene) {
  const Polygon curve =
      clippedTo(culledPolygon(subject.toolkit->model(), subject.toolkit->runs(), *subject.sight),
                viewOf(subject.sight->size));
  FigureLayer layer{"fill", scene.foreground, {}, 0, true, scene.fillRule};
  if (curve.size() >= 3) layer.paths = {curve};
  return layer;
}

/// Turns every layer into the lines that a pen or a cutter follows.
void restyle(Figure& figure, const Shot& shot) {
  const Box view = viewOf(shot.viewport.size);
  const bool laser = shot.scene.vectorStyle == VectorStyle::Laser;
  for (std::size_t i = 0; i < figure.layers.size(); ++i) {
    FigureLayer& layer = figure.layers[i];
    if (laser && !layer.closed) {
      layer.paths = intersection(stroked(layer.paths, layer.strokeWidth), {cornersOf(view)});
      layer.closed = true;
    } else if (laser && layer.strokeWidth == 0 && i >= figure.tileLayers) {
      layer.paths = outlinesOfFill(layer.paths, layer.rule == FillRule::EvenOdd);
    }
    if (laser || layer.strokeWidth == 0)
      layer.strokeWidth = laser ? kHairline : shot.scene.lineWidth * shot.viewport.scale;
  }
  figure.tileLayers = 0;
}

}  // namespace

double estimateVertices(Painter& painter, const Shot& shot, int level) {
  const Subject subject = painter.subject(backdropOf(shot.scene), shot.viewport, level);
  const Model& model = subject.toolkit->model();
  const double log2TileSize = subject.sight->log2TileSize;
  double area = 0;
  forEachOutline(
      subject, viewOf(shot.viewport.size), std::numeric_limits<int>::max(),
      [&](std::size_t /*tile*/, const Polygon& outline) { area += signedArea(outline); });
  std::size_t corners = 0;
  for (const Shape<double>& shape : model.geometry().shapes)
    corners = std::max(corners, shape.outline.size());
  const std::size_t each =
      (shot.scene.mode == Mode::Tiles ? corners : 1) + (shot.scene.outlines ? corners : 0);
  return area > 0 ? area * std::exp2(-2 * log2TileSize) * static_cast<double>(each) : 0;
}

Figure figureOf(Painter& painter, const Shot& shot, int level) {
  const Scene& scene = shot.scene;
  const Subject whole = painter.subject(backdropOf(scene), shot.viewport, level);
  const double unit = shot.viewport.scale;
  const bool picture = scene.vectorStyle == VectorStyle::Picture;
  Figure figure;
  if (scene.mode == Mode::Fill) figure.layers.push_back(filled(whole, backdropOf(scene)));
  if (scene.mode == Mode::Tiles) addTiles(painter.subject(scene, shot.viewport, level), figure);
  if (scene.mode == Mode::Line || (scene.mode == Mode::Fill && scene.partial())) {
    Scene line = scene;
    line.mode = Mode::Line;
    for (FigureLayer& layer : lineFigure(painter.subject(line, shot.viewport, level), line))
      figure.layers.push_back(std::move(layer));
  }
  if (const std::optional<Layer> outlines =
          scene.outlines ? outlineLayer(whole, scene) : std::nullopt) {
    FigureLayer& layer =
        figure.layers.emplace_back(FigureLayer{"outlines", outlines->color, {}, unit});
    forEachOutline(
        whole, viewOf(shot.viewport.size).grown(picture ? unit : 0), 0,
        [&](std::size_t /*tile*/, const Polygon& outline) { layer.paths.push_back(outline); });
  }
  Marks marks = marksOf(painter.model(scene), shot, level, whole.tileSize());
  std::vector<Polygon> lines;
  for (const Polygon& line : marks.lines)
    appendClipped(line, viewOf(shot.viewport.size).grown(picture ? 4 * unit : 0), lines);
  if (picture)
    figure.layers.push_back(
        {"halo", scene.background, lines, marks.lineWidth + 2 * kHalo * unit, false});
  figure.layers.push_back({"marks", markColor(scene), lines, marks.lineWidth, false});
  figure.layers.push_back({"arrows", markColor(scene), marks.solids});
  std::erase_if(figure.layers, [](const FigureLayer& layer) { return layer.paths.empty(); });
  if (!picture) restyle(figure, shot);
  return figure;
}

}  // namespace supertile
