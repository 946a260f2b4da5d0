#include "paint/raster/centroid_buffers.hpp"

#include <numeric>
#include <set>

#include "math/uncrossing.hpp"

namespace supertile {
namespace {

/// Points. Longer buffers leave fewer crossings, and take longer to uncross. A rule with many tiles
/// gets shorter ones.
constexpr double kLongestBuffer = 4096;
constexpr double kPointsInAllBuffers = 100'000;
/// Cells. Wider supertiles would mostly lie outside the block that is being drawn.
constexpr double kLog2WidestSupertile = 7;
/// Levels. Only an expansion near 1 has short buffers this deep.
constexpr int kDeepestBuffer = 24;
/// For each point. More would slow drawing as much as finer cells do.
constexpr std::size_t kMostCrossings = 3;
/// Points. Clipping so few is quicker than opening their supertile, or placing its buffer.
constexpr std::size_t kFewPoints = 9;

}  // namespace

CentroidBuffers::CentroidBuffers(const Model& model, const Runs& runs)
    : model_(model), runs_(runs) {
  const Geometry& geometry = model.geometry();
  std::vector<double> points(geometry.shapes.size(), 1);
  for (; deepest_ < kDeepestBuffer; ++deepest_) {
    std::vector<double> next(points.size());
    for (std::size_t tile = 0; tile < points.size(); ++tile) {
      for (const Placed<double>& child : geometry.children[directedTile(tile)])
        next[tile] += points[tileOf(child.kind)];
    }
    if (*std::max_element(next.begin(), next.end()) > kLongestBuffer ||
        std::accumulate(next.begin(), next.end(), 0.0) > kPointsInAllBuffers)
      break;
    points = std::move(next);
  }
  deepest_ = std::max(deepest_, runs.depth());
  for (const Shape<double>& shape : geometry.shapes)
    tileSize_ += std::sqrt(shape.area) / static_cast<double>(points.size());
}

int CentroidBuffers::depthFor(double log2TileSize) const {
  const double fitting = (kLog2WidestSupertile - log2TileSize) / model_.log2Expansion();
  return static_cast<int>(std::clamp<double>(fitting, runs_.depth(), deepest_));
}

void CentroidBuffers::append(Polygon& points, DirectedTile kind, int depth,
                             const Transform& place) const {
  if (depth <= runs_.depth()) {
    for (const Vec p : runs_.at(kind, depth).points) points.push_back(place(p));
    return;
  }
  for (const Placed<double>& child : model_.geometry().children[kind])
    append(points, child.kind, depth - 1, place * child.place);
}

Polygon CentroidBuffers::centroids(std::size_t tile, int depth) const {
  Polygon points;
  append(points, directedTile(tile), depth, {});
  return points;
}

void CentroidBuffers::draw(EdgeBatcher& batcher, const Supertile& supertile, bool evenOdd) {
  const double tileCells =
      tileSize_ * scaleOf(supertile.place) * std::exp2(-supertile.depth * model_.log2Expansion());
  const int depth = depthFor(std::log2(tileCells));
  const auto placeBuffer = [&](const Supertile& part) {
    const std::size_t tile = tileOf(part.kind);
    if (!batcher.takesBuffers(tileCells, model_.diameter(part.kind) * scaleOf(part.place)))
      return false;
    const auto make = [&] {
      Polygon points = centroids(tile, part.depth);
      if (evenOdd) points = uncrossed(points, kMostCrossings * points.size()).value_or(points);
      return pathBuffer(
          points, kLongestTileStep * tileSize_ * std::exp2(-part.depth * model_.log2Expansion()));
    };
    return batcher.place(buffers_.at({tile, part.depth, evenOdd}, make), part.place,
                         isReversed(part.kind));
  };
  const auto take = [&](const Supertile& part, bool inside) {
    if (part.depth > depth) return false;
    const Run* run = part.depth <= runs_.depth() ? &runs_.at(part.kind, part.depth) : nullptr;
    const bool few = run != nullptr && run->points.size() <= kFewPoints;
    if (!few && placeBuffer(part)) return true;
    if (run == nullptr || (!inside && !few)) return false;
    batcher.runThrough(*run, part.place, inside);
    return true;
  };
  const Walk walk(model_, batcher.box());
  walk.run(supertile, take, walk.chord([&](Vec p) { batcher.lineTo(p); }));
}

std::optional<double> CentroidBuffers::crossingsAt(std::size_t seed, int depth) {
  // Their descendants stand for those of the others.
  constexpr std::size_t kMostTiles = 4;
  const auto [entry, isNew] = crossings_.try_emplace({seed, depth});
  if (!isNew) return entry->second;
  std::set<std::size_t> tiles;
  for (const Placed<double>& tile : model_.geometry().seeds[seed]) {
    if (tiles.size() < kMostTiles) tiles.insert(tileOf(tile.kind));
  }
  double before = 0;
  double after = 0;
  for (const std::size_t tile : tiles) {
    const Polygon points = centroids(tile, depth);
    const std::optional<Polygon> undone = uncrossed(points, kMostCrossings * points.size());
    if (!undone) return std::nullopt;
    before += static_cast<double>(points.size());
    after += static_cast<double>(undone->size());
  }
  return entry->second = (after - before) / 2 / before;
}

double CentroidBuffers::crossings(std::size_t seed) {
  const std::optional<double> last = deepest_ > 0 ? crossingsAt(seed, deepest_) : std::nullopt;
  if (!last) return kMostCrossings;
  // With each level, jumps grow by the expansion and become rarer by its square.
  const double added = std::max(0.0, *last - crossingsAt(seed, deepest_ - 1).value_or(0));
  return *last + added / (model_.geometry().expansion - 1);
}

double CentroidBuffers::crossingsLeft(std::size_t seed, double log2Scale) {
  const int depth = depthFor(log2Scale + std::log2(tileSize_));
  return std::max(0.0, crossings(seed) - crossingsAt(seed, depth).value_or(0));
}

}  // namespace supertile
