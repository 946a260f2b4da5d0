#include "support/brute_force.hpp"

#include "curve/approximant.hpp"
#include "math/scatter.hpp"
#include "scene/toolkit.hpp"
#include "scene/trace.hpp"
#include "support/cairo_canvas.hpp"
#include "support/shots.hpp"

namespace supertile::testing {
namespace {

class MpfrWalk {
 public:
  MpfrWalk(const ExactGeometry& geometry, int level, double reach)
      : geometry_(geometry), reach_(reach), firsts_(1) {
    for (Kind kind = 0; kind < geometry.kinds(); ++kind)
      firsts_[0].push_back(geometry.shape(kind).centroid);
    for (int depth = 0; depth < level; ++depth) {
      PolygonOf<Real> row;
      for (const auto& children : geometry.children)
        row.push_back(children[0].place(firsts_.back()[children[0].kind]));
      firsts_.push_back(row);
    }
  }

  void visit(Kind kind, const Similarity<Real>& place, std::size_t depth) {
    Box box;
    for (const Point<Real>& p : geometry_.shape(kind).outline) box.add(toDouble(place(p)));
    if (depth == 0 || !box.meets({{-reach_, -reach_}, {reach_, reach_}})) {
      points.push_back(place(firsts_[depth][kind]));
      if (depth > 0) points.push_back(place(firsts_[depth][reversed(kind)]));
      return;
    }
    for (const Placed<Real>& child : geometry_.children[kind])
      visit(child.kind, place * child.place, depth - 1);
  }

  PolygonOf<Real> points;

 private:
  const ExactGeometry& geometry_;
  double reach_;
  std::vector<PolygonOf<Real>> firsts_;
};

}  // namespace

Plane scanWindings(const Polygon& polygon, Size size, FillRule rule, int linesPerPixel) {
  const int lines = size.height * linesPerPixel;
  // Each line lies somewhere else within its slice, so that no tiling lines up with them.
  const auto heightOf = [&](int line) {
    return (line + scatterPoint({{0, 0}, {1, 1}}, line).x) / linesPerPixel;
  };
  const auto lineAt = [&](double y) {
    return static_cast<int>(std::clamp<double>(y * linesPerPixel, 0, lines - 1));
  };
  std::vector<std::vector<std::pair<float, int>>> crossings(static_cast<std::size_t>(lines));
  forEachEdge(polygon, [&](Vec a, Vec b) {
    for (int line = lineAt(std::min(a.y, b.y)); line <= lineAt(std::max(a.y, b.y)); ++line) {
      const double y = heightOf(line);
      if ((a.y <= y) == (b.y <= y)) continue;
      const double x =
          std::clamp<double>(a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y), 0, size.width);
      crossings[static_cast<std::size_t>(line)].emplace_back(x, b.y > a.y ? 1 : -1);
    }
  });
  const auto width = static_cast<std::size_t>(size.width);
  Plane plane(width * static_cast<std::size_t>(size.height));
  for (std::size_t line = 0; line < crossings.size(); ++line) {
    std::sort(crossings[line].begin(), crossings[line].end());
    double* row = &plane[line / static_cast<std::size_t>(linesPerPixel) * width];
    int winding = 0;
    double from = 0;
    for (const auto& [to, change] : crossings[line]) {
      while (isFilled(rule, winding) && from < to) {
        const double next = std::min<double>(to, std::floor(from) + 1);
        row[static_cast<std::size_t>(from)] += (next - from) * 255 / linesPerPixel;
        from = next;
      }
      from = to;
      winding += change;
    }
  }
  return plane;
}

Polygon wholeCurve(const Shot& shot) {
  return transformed(
      approximant(evaluate(*shot.scene.rule), shot.scene.seedIndex(), shot.scene.level.value_or(0)),
      pixelsOf(shot));
}

Polygon curveInMpfr(const Shot& shot) {
  const Camera& camera = shot.scene.camera;
  const Size size = shot.viewport.size;
  const auto bits = static_cast<Bits>(200 - 3.4 * camera.span.log10());
  const ExactGeometry geometry = evaluate(*shot.scene.rule, bits);
  Similarity<Real> view{{size.height / camera.span.toReal(bits), Real(0)}, {}, true};
  view.shift = -view.turn({camera.x.toReal(bits), camera.y.toReal(bits)});
  const double reach = std::max(size.width, size.height) / 2.0 + 8;
  const int level = shot.scene.level.value_or(0);
  MpfrWalk walk(geometry, level, reach);
  for (const Placed<Real>& tile : geometry.seeds[shot.scene.seedIndex()]) {
    walk.visit(tile.kind, view * tile.place, static_cast<std::size_t>(level));
  }
  return transformed(toDouble(clippedToSquare(walk.points, Real(reach))),
                     {{1, 0}, {size.width / 2.0, size.height / 2.0}});
}

Plane trueCoverage(const Shot& shot) {
  const Scene& scene = shot.scene;
  Toolkit toolkit(scene.rule);
  const Sight sight = toolkit.locator().locate(scene, shot.viewport, scene.level.value_or(0));
  if (scene.mode == Mode::Fill) {
    return scanWindings(culledPolygon(toolkit.model(), toolkit.runs(), sight), shot.viewport.size,
                        scene.fillRule,
                        std::max(128, static_cast<int>(8 / std::exp2(sight.log2TileSize))));
  }
  CairoCanvas canvas(shot.viewport.size, 8);
  canvas.stroke(wholeCurve(shot), scene.lineWidth);
  return canvas.coverage();
}

}  // namespace supertile::testing
