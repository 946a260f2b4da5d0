#include "output/sheet/labelled_shape.hpp"

#include "curve/fractal_shapes.hpp"

namespace supertile {
namespace {

Vec nearestOnBorder(const Region& region, Vec p) {
  Vec nearest = region.front().front();
  for (const Polygon& outline : region) {
    forEachEdge(outline, [&](Vec a, Vec b) {
      // The first of equally near edges stays, whatever the rounding.
      const Vec q = nearestOnSegment(p, a, b);
      if (dot(q - p, q - p) < (1 - 1e-9) * dot(nearest - p, nearest - p)) nearest = q;
    });
  }
  return nearest;
}

double roomAt(const Region& region, Vec p) {
  int winding = 0;
  for (const Polygon& outline : region) winding += windingNumber(outline, p);
  return winding == 0 ? 0 : length(nearestOnBorder(region, p) - p);
}

/// The best of a grid of places, and then of finer grids round that.
Vec roomiestPlace(const Region& region, Box box, Vec best) {
  constexpr int kSteps = 12;
  double most = roomAt(region, best);
  for (int round = 0; round < 3; ++round) {
    const Vec step = box.size() / double{kSteps};
    for (int row = 0; row < kSteps; ++row) {
      for (int column = 0; column < kSteps; ++column) {
        const Vec p = box.low + Vec{(column + 0.5) * step.x, (row + 0.5) * step.y};
        const double room = roomAt(region, p);
        if (room <= most) continue;
        most = room;
        best = p;
      }
    }
    box = {best - step, best + step};
  }
  return best;
}

/// By the corners. For a fractal tile those are its hull's, which has at least its symmetries.
bool isSymmetric(const Shape<double>& shape) {
  Polygon corners = transformed(shape.outline, {{1, 0}, -shape.centroid});
  const Vec first = *std::ranges::max_element(corners, {}, [](Vec p) { return dot(p, p); });
  const double tolerance = 1e-3 * length(first);
  for (const Vec corner : corners) {
    if (std::abs(length(corner) - length(first)) > tolerance) continue;
    for (const bool mirrored : {false, true}) {
      const Transform map = Transform{corner} * Transform{first, {}, mirrored}.inverse();
      const auto staysOnBorder = [&](Vec p) {
        return distanceToBoundary(corners, map(p)) <= 3 * tolerance;
      };
      if ((mirrored || length(corner - first) > 0.1 * length(first)) &&
          std::ranges::all_of(corners, staysOnBorder))
        return true;
    }
  }
  return false;
}

}  // namespace

LabelledShape::LabelledShape(const Model& model, std::size_t tile) {
  const Shape<double>& shape = model.geometry().leaf(directedTile(tile));
  region = model.fractals().sketchOfLeaf({directedTile(tile), {}});
  if (region.empty()) region = {shape.outline};
  const Vec roomiest = roomiestPlace(region, boundsOf(shape.outline), shape.centroid);
  label =
      roomAt(region, shape.centroid) > 0.85 * roomAt(region, roomiest) ? shape.centroid : roomiest;
  // A label may cross the edge of a tile that is all edge.
  room = std::max(roomAt(region, label), shape.fractal ? 0.3 * std::sqrt(shape.area) : 0);
  const Vec away = nearestOnBorder(region, label) - label;
  towardsEdge = length(away) > 0 ? away / length(away) : Vec{0, -1};
  symmetric = isSymmetric(shape);
}

}  // namespace supertile
