#include "paint/raster/curve_drawer.hpp"

#include "curve/fractal_shapes.hpp"

namespace supertile {
namespace {

/// The index of the ring's point nearest to `p`, which is inserted unless it is a vertex already.
std::size_t insertNearest(Polygon& ring, Vec p, double tolerance) {
  std::size_t edge = 0;
  Vec nearest = ring[0];
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Vec candidate = nearestOnSegment(p, ring[i], ring[(i + 1) % ring.size()]);
    if (length(candidate - p) < length(nearest - p)) {
      nearest = candidate;
      edge = i;
    }
  }
  for (const std::size_t end : {edge, (edge + 1) % ring.size()}) {
    if (length(ring[end] - nearest) <= tolerance) return end;
  }
  ring.insert(ring.begin() + static_cast<std::ptrdiff_t>(edge) + 1, nearest);
  return edge + 1;
}

/// Points. The sides of a shorter ring are likely those of its neighbours too, and cancel.
constexpr std::size_t kLongRing = 16;

/// The ring from one of its points on to another, which may be its first again.
SharedEdges stretchOf(const Polygon& ring, std::size_t first, std::size_t last, double longest) {
  Polygon points;
  for (std::size_t i = first; i <= last; ++i) points.push_back(ring[i % ring.size()]);
  return first < last ? pathBuffer(points, longest) : nullptr;
}

}  // namespace

void CurveDrawer::Spread::draw(EdgeBatcher& batcher, const Transform& place, const Weights& out,
                               const Weights& back) const {
  const auto drawStretch = [&](const SharedEdges& edges, std::size_t first, std::size_t last) {
    if (edges && batcher.place(edges, place)) return;
    for (std::size_t i = first + 1; i <= last; ++i)
      batcher.sideTo(place(ring[i < ring.size() ? i : 0]));
  };
  batcher.setWeights(out);
  drawStretch(stretches[0], 0, exit);
  batcher.setWeights(back);
  drawStretch(stretches[1], exit, ring.size());
}

const Polygon& CurveDrawer::ringOf(DirectedTile kind, int depth) const {
  constexpr double kRoughCells = 18;
  constexpr double kCellsInPixel = 2;
  constexpr double kFineCellsInPixel = 10;
  const auto pixels = [&](double log2Scale) {
    return model_.diameter(kind) * std::exp2(log2Scale + depth * model_.log2Expansion());
  };
  FractalShapes& shapes = model_.fractals();
  if (finePlan_ && isFine(depth))
    return shapes.ring(kind, kFineCellsInPixel * pixels(finePlan_->log2Scale));
  return shapes.ring(kind, log2Scale_ ? kCellsInPixel * pixels(*log2Scale_) : kRoughCells);
}

std::int32_t CurveDrawer::coverOf(const Supertile& supertile, int gain) const {
  return !coversOutlines() ? 0 : supertile.place.mirrored ? -gain : gain;
}

const CurveDrawer::Spread& CurveDrawer::spreadOf(DirectedTile kind, int depth) {
  const auto [entry, isNew] = spreads_.try_emplace({kind, depth});
  Spread& spread = entry->second;
  if (!isNew) return spread;
  const Shape<double>& shape = model_.geometry().shape(kind);
  const Vec first = model_.first(kind, depth);
  const Vec last = model_.last(kind, depth);
  // Within a tile or so of a corner, the corner will do.
  const double tolerance =
      model_.diameter(kind) * std::max(1e-9, std::exp2(-depth * model_.log2Expansion()));
  spread.ring = ringOf(kind, depth);
  const double area = shape.fractal ? signedArea(spread.ring) : shape.area;
  spread.inside = !shape.fractal || windingNumber(spread.ring, shape.centroid) != 0
                      ? shape.centroid
                      : pointInside({spread.ring});
  const auto start = static_cast<std::ptrdiff_t>(insertNearest(spread.ring, first, tolerance));
  std::rotate(spread.ring.begin(), spread.ring.begin() + start, spread.ring.end());
  spread.exit = insertNearest(spread.ring, last, tolerance);
  if (shape.fractal && spread.ring.size() >= kLongRing) {
    const double longest = model_.diameter(kind) / 8;
    spread.stretches = {stretchOf(spread.ring, 0, spread.exit, longest),
                        stretchOf(spread.ring, spread.exit, spread.ring.size(), longest)};
  }

  Polygon path{last, first};
  path.insert(path.end(), spread.ring.begin(),
              spread.ring.begin() + static_cast<std::ptrdiff_t>(spread.exit) + 1);
  spread.winding = ((*caches_.measures(depth))[kind].area - signedArea(path)) / area;
  return spread;
}

void CurveDrawer::spread(EdgeBatcher& batcher, const Supertile& supertile, int gain, int rounding) {
  const Spread& spread = spreadOf(supertile.kind, supertile.depth);
  const auto even =
      static_cast<std::int32_t>(std::lround(spread.winding * gain / rounding)) * rounding;
  const std::int32_t cover = coverOf(supertile, gain);
  batcher.lineTo(entryOf(model_, supertile));
  batcher.lineTo(supertile.place(spread.ring[0]));
  spread.draw(batcher, supertile.place, {even + gain, cover}, {even, cover});
  batcher.setWeights({gain});
  if (spread.exit != 0) batcher.moveTo(supertile.place(spread.ring[spread.exit]));
  batcher.lineTo(exitOf(model_, supertile));
}

void CurveDrawer::cover(EdgeBatcher& batcher, const Supertile& supertile, int gain) const {
  if (batcher.channels() < 2 || !coversOutlines()) return;
  // Unlike a spread's ring, it has no corners that its neighbours lack.
  batcher.setWeights({0, gain});
  batcher.polygon(model_.geometry().shape(supertile.kind).outline, supertile.place);
}

bool CurveDrawer::placeSpreads(EdgeBatcher& batcher, const Supertile& supertile, int depth,
                               int gain) {
  // In parts across. Fewer are drawn as quickly one by one, and more take too long to record.
  constexpr double kLog2Fewest = 1.4;
  constexpr double kLog2Most = 3.6;
  const double log2Parts = (supertile.depth - depth) * model_.log2Expansion();
  // A mirror would turn the sign of one channel, and not of the other.
  if (batcher.channels() == 2 && coversOutlines()) return false;
  if (isFine(depth) || log2Parts < kLog2Fewest ||
      (log2Parts > kLog2Most && supertile.depth > depth + 1))
    return false;
  // A mirror turns the curve's sense round, where a buffer of closed paths keeps it.
  const int sense = supertile.place.mirrored ? -gain : gain;
  const auto record = [&](EdgeBatcher& recorder, const Supertile& own) {
    draw(recorder, own, depth, sense);
    recorder.lineTo(entryOf(model_, own));
  };
  if (!loops_.place(batcher, supertile, {depth, sense}, record)) return false;
  batcher.lineTo(entryOf(model_, supertile));
  batcher.lineTo(exitOf(model_, supertile));
  return true;
}

void CurveDrawer::draw(EdgeBatcher& batcher, const Supertile& supertile, int depth, int gain) {
  const Walk walk(model_, batcher.box());
  const auto lineTo = [&](Vec p) { batcher.lineTo(p); };
  batcher.setWeights({gain});
  batcher.moveTo(entryOf(model_, supertile));
  if (std::min(depth, supertile.depth) == 0) {
    caches_.centroids().draw(batcher, supertile, false);
  } else if (depth >= supertile.depth && chords_) {
    cover(batcher, supertile, gain);
    batcher.setWeights({gain});
    batcher.moveTo(entryOf(model_, supertile));
  } else if (depth >= supertile.depth) {
    // A stamp makes up for the rounding, which lets the sides of neighbours in like tones cancel.
    spread(batcher, supertile, gain, kUnitWeight / 128);
  } else {
    const auto take = [&](const Supertile& part, bool /*inside*/) {
      if (part.depth > depth) return placeSpreads(batcher, part, depth, gain);
      spread(batcher, part, gain, 1);
      return true;
    };
    walk.run(supertile, take, walk.chord(lineTo));
  }
  batcher.lineTo(exitOf(model_, supertile));
}

}  // namespace supertile
