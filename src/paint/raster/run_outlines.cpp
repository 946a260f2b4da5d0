#include "paint/raster/run_outlines.hpp"

#include "math/region.hpp"

namespace supertile {

SharedEdges strokeBuffer(const Stroker& stroker, const Polygon& points, double scale,
                         double longest, bool united) {
  const Polygon middle =
      transformed(stroker.middleOf(transformed(points, {{scale, 0}})), {{1 / scale, 0}});
  if (middle.empty()) return nullptr;
  EdgeBufferBuilder builder(boundsOf(middle), longest);
  for (const Polygon& outline : united ? outlinesOfFill({middle}, false) : Region{middle})
    builder.polygon(outline);
  return builder.finish();
}

bool strokeFromBuffer(const SharedEdges& outline, const Polygon& points, const Transform& place,
                      const Weights& weights, Stroker& stroker, EdgeBatcher& batcher) {
  batcher.setWeights(weights);
  if (!batcher.place(outline, place)) return false;
  stroker.add(place(points[0]), weights);
  stroker.add(place(points[1]), weights);
  stroker.skipMiddle(place(points[0]), place(points[points.size() - 2]), place(points.back()));
  return true;
}

bool RunOutlines::stroke(const Supertile& supertile, const Weights& weights, int fineness,
                         Stroker& stroker, EdgeBatcher& batcher) {
  // Points. A shorter run gains nothing from a stored outline.
  constexpr std::size_t kFewestPoints = 8;
  // Across a tile. An atlas unites overlaps itself, unless its cells are as wide as the gaps.
  constexpr double kLeastResolvedCells = 4;
  const Polygon& points = inputs_.caches->runs().at(supertile.kind, supertile.depth).points;
  const double tileCells = inputs_.tileSize() * fineness;
  if (points.size() < kFewestPoints || !batcher.takesBuffers(tileCells, 0)) return false;
  const SharedEdges outline = buffers_.at({supertile.kind, supertile.depth, fineness}, [&] {
    const double scale =
        fineness * std::exp2(inputs_.path->log2Scale +
                             supertile.depth * inputs_.caches->model().log2Expansion());
    return strokeBuffer(stroker, points, scale, kLongestTileStep * tileCells / scale,
                        fineness > 1 && tileCells < kLeastResolvedCells);
  });
  return strokeFromBuffer(outline, points, supertile.place, weights, stroker, batcher);
}

}  // namespace supertile
