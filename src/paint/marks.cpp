#include "paint/marks.hpp"

#include <numbers>

#include "curve/anchors.hpp"
#include "curve/approximant.hpp"
#include "math/paths/path_clippers.hpp"
#include "paint/digits.hpp"
#include "paint/vector/traced_tiles.hpp"

namespace supertile {
namespace {

/// Marks visit every tile of the seed, whether or not it is in view.
constexpr long kMostMarkedTiles = 20'000;
/// Marks are placed in doubles, which are good to a small part of a pixel up to this many pixels
/// away.
constexpr double kFarthest = 1e11;

void markTiles(const Model& model, const Shot& shot, int level, const Transform& toPixels,
               double tileSize, Marks& marks) {
  const double unit = shot.viewport.scale;
  const Box view = boxOf(shot.viewport.size).grown(100 * unit);
  const std::size_t digits =
      tileCount(model.geometry(), shot.scene.seedIndex(), level).get_str().size();
  const double height = std::min(15 * unit, 0.8 * tileSize / static_cast<double>(digits));
  const double width = shot.scene.mode == Mode::Line ? shot.scene.lineWidth * unit : 0;
  const double head = std::min(5 * unit + 1.5 * width, tileSize / 4);
  std::optional<Vec> previous;
  long index = 0;
  for (TileCursor cursor(model.geometry(), shot.scene.seedIndex(), level); !cursor.done();
       cursor.advance()) {
    const Vec p = toPixels(cursor.centroid());
    ++index;
    if (shot.scene.numbers && height >= 6 * unit && view.holds(p)) {
      addNumber(marks.lines, index, p, height);
      marks.numbers.push_back({index, p, height});
    }
    if (shot.scene.arrows && previous && p != *previous && head >= 2 * unit &&
        view.holds((p + *previous) / 2)) {
      const Transform along{(p - *previous) * (head / length(p - *previous)), (p + *previous) / 2};
      marks.solids.push_back(
          transformed(Polygon{{1, 0}, {-0.8, 0.75}, {-0.4, 0}, {-0.8, -0.75}}, along));
    }
    previous = p;
  }
}

/// Of a supertile that is placed in pixels.
void addNestedOutlines(const Model& model, const Shot& shot, const Supertile& supertile,
                       Marks& marks) {
  const Shape<double>& shape = model.geometry().shape(supertile.kind);
  const Box box = boxOf(shot.viewport.size).grown(8 * shot.viewport.scale);
  // In pixels. Finer cells for a fractal edge would not show, and there would be billions.
  constexpr double kFinestCell = 0.5;
  Region outlines;
  if (model.hasRealTiles()) {
    if (supertile.depth >= 0) outlines = realBoundaryInView(model, supertile, box);
  } else {
    outlines = shape.fractal ? boundaryInView(model, {supertile.kind, supertile.place}, box,
                                              std::max(kFinestCell, shot.viewport.scale))
                             : Region{transformed(shape.outline, supertile.place)};
  }
  PathCollector lines(marks.lines);
  for (Polygon& outline : outlines) {
    outline.push_back(outline.front());
    LineClipper(box, lines).addPath(outline);
  }
}

void markNesting(const Model& model, const Shot& shot, int level, const Transform& toPixels,
                 double log2Pixels, Marks& marks) {
  const Geometry& geometry = model.geometry();
  const std::size_t tile = shot.scene.seedIndex();
  const auto levels = static_cast<int>(shot.scene.anchor.size());
  const Placed<double> copy = follow(geometry, tile, shot.scene.anchor);
  const Vec drift = driftOfOrigin(copy, geometry.driftWeight(levels));
  const double period = levels * model.log2Expansion();
  const Transform turn = turnOf(shot.scene);
  const double anchorTurn = turnOfAnchor(model.geometry(), tile, shot.scene.anchor);
  // The smallest outline starts hidden under the origin's dot, so that none pops up in a zoom.
  const double smallest = std::log2(shot.viewport.scale / model.diameter(directedTile(tile)));
  for (auto nesting = static_cast<int>(std::ceil((smallest - log2Pixels) / period));; ++nesting) {
    const double log2Scale = log2Pixels + period * nesting;
    if (std::exp2(log2Scale) * model.diameter(directedTile(tile)) >= kFarthest) break;
    const int depth = level + nesting * levels;
    const Vec origin = copy.place.fixedPoint() + drift * geometry.driftWeight(depth);
    const double angle = -nesting * anchorTurn;
    const Transform back{{std::cos(angle), std::sin(angle)}};
    const Transform place =
        Transform{Vec{turn.axis.x, -turn.axis.y} * std::exp2(log2Scale), toPixels.shift, true} *
        back * Transform{{1, 0}, -origin};
    addNestedOutlines(model, shot, {directedTile(tile), depth, place}, marks);
  }
  Polygon& dot = marks.solids.emplace_back();
  for (int corner = 0; corner < 24; ++corner) {
    const double angle = corner * std::numbers::pi / 12;
    dot.push_back(toPixels.shift +
                  Vec{std::cos(angle), std::sin(angle)} * (4 * shot.viewport.scale));
  }
}

}  // namespace

Color markColor(const Scene& scene) {
  const Color back = scene.background;
  const bool dark = back.alpha > 127 && 3 * back.red + 6 * back.green + back.blue < 1280;
  return dark ? Color{255, 255, 255} : Color{0, 0, 0};
}

Scene backdropOf(Scene scene) {
  if (scene.partial()) scene.foreground.alpha /= 4;
  scene.until = 1;
  return scene;
}

Marks marksOf(const Model& model, const Shot& shot, int level, double tileSize) {
  const Scene& scene = shot.scene;
  Marks marks;
  if (scene.plane() ? !scene.nesting : !scene.arrows && !scene.numbers) return marks;
  marks.lineWidth = (scene.plane() ? 2 : 1.3) * shot.viewport.scale;
  const Size size = shot.viewport.size;
  const Real pixels = size.height / scene.camera.span.toReal(64);
  const Vec away{-(scene.camera.x.toReal(64) * pixels).toDouble(),
                 -(scene.camera.y.toReal(64) * pixels).toDouble()};
  if (length(away) > kFarthest) return marks;
  const Transform toPixels = Transform{{1, 0}, boxOf(size).middle(), true} * turnOf(scene) *
                             Transform{{pixels.toDouble(), 0}, away};
  if (scene.plane()) {
    markNesting(model, shot, level, toPixels, log2Of(pixels), marks);
  } else if (tileSize > 1 && tileSize < kFarthest && level * model.log2Expansion() < 16 &&
             tileCount(model.geometry(), scene.seedIndex(), level) <= kMostMarkedTiles) {
    markTiles(model, shot, level, toPixels, tileSize, marks);
  }
  return marks;
}

}  // namespace supertile
