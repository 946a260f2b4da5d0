#include "curve/fractal_shapes.hpp"

#include "substitution/fractal/tracing.hpp"

namespace supertile {

const BoundaryTable& FractalShapes::boundaries() {
  std::call_once(boundariesMade_, [&] { boundaries_.emplace(geometry_); });
  return *boundaries_;
}

const Polygon& FractalShapes::ring(DirectedTile kind, double cells) {
  constexpr int kMostCells = 512;
  if (!geometry_.shape(kind).fractal) return geometry_.shape(kind).outline;
  int rounded = 12;
  while (rounded < std::min<double>(cells, kMostCells)) rounded += rounded / 2;
  const std::scoped_lock lock(mutex_);
  Polygon& ring = rings_[{tileOf(kind), rounded}];
  if (ring.empty()) ring = tracedRing(geometry_, tileOf(kind), rounded);
  return ring;
}

Region FractalShapes::sketch(const Placed<double>& tile) {
  const std::scoped_lock lock(mutex_);
  Region& own = sketches_[tileOf(tile.kind)];
  if (own.empty()) own = sketchedTile(geometry_, {tile.kind, {}});
  Region placed;
  for (const Polygon& polygon : own) placed.push_back(transformed(polygon, tile.place));
  return placed;
}

}  // namespace supertile
