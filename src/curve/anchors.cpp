#include "curve/anchors.hpp"

#include "curve/approximant.hpp"
#include "math/region.hpp"
#include "substitution/validation.hpp"

namespace supertile {
namespace {

std::optional<Vec> findTouch(const Polygon& outline, const Transform& place) {
  // Generous, so that rules in rounded decimals get the same answer as exact ones.
  const double tolerance = length(boundsOf(outline).size()) * std::min(1e-4, scaleOf(place) / 50);
  const Polygon copy = transformed(outline, place);
  // The copy lies inside, so if they touch at all, they do at a vertex of one of them.
  for (const auto& [vertices, edges] : {std::pair{&copy, &outline}, {&outline, &copy}}) {
    for (const Vec p : *vertices) {
      if (distanceToBoundary(*edges, p) <= tolerance) return p;
    }
  }
  return std::nullopt;
}

/// Appends a tile's centroids, with only the two ends of each supertile that misses `focus`.
void appendNear(const Geometry& geometry, const Placed<double>& tile, int depth, const Box& focus,
                int end, Polygon& points) {
  const Shape<double>& shape = geometry.shape(tile.kind);
  if (depth == 0) return points.push_back(tile.place(shape.centroid));
  const std::vector<Placed<double>>& children = geometry.children[tile.kind];
  const auto descend = [&](const Placed<double>& child, int towards) {
    appendNear(geometry, {child.kind, tile.place * child.place}, depth - 1, focus, towards, points);
  };
  if (end == 0 && boundsOf(transformed(shape.outline, tile.place)).meets(focus)) {
    for (const Placed<double>& child : children) descend(child, 0);
    return;
  }
  if (end <= 0) descend(children.front(), -1);
  if (end >= 0) descend(children.back(), 1);
}

std::optional<Vec> findEscape(const Geometry& geometry, std::size_t tile, const Transform& place,
                              int levels) {
  const Polygon copy = transformed(geometry.shapes[tile].outline, place);
  const Polygon small = transformed(approximant(geometry, tile, 1), place);
  Polygon large;
  appendNear(geometry, geometry.seeds[tile].front(), levels + 1, boundsOf(copy), 0, large);
  const Region outside = difference({small}, {large});
  if (areaOf(outside) <= 1e-4 * signedArea(copy)) return std::nullopt;
  return pointInside(outside);
}

}  // namespace

Anchor describeAnchor(const Geometry& geometry, std::size_t tile, const TilePath& path) {
  const Transform place = follow(geometry, tile, path).place;
  return {path, place.fixedPoint(), findTouch(geometry.shapes[tile].outline, place),
          findEscape(geometry, tile, place, static_cast<int>(path.size()))};
}

std::vector<Anchor> findAnchors(const Geometry& geometry, std::size_t tile) {
  // The longest anchor that a rule may have.
  constexpr int kDeepest = 64;
  std::vector<TilePath> copies;
  std::size_t atFirstLevel = 0;
  bool inner = false;
  for (int level = 1; !inner && level <= kDeepest; ++level) {
    if (tileCount(geometry, tile, level) > kAnchorSearchTiles) break;
    for (TileCursor cursor(geometry, tile, level); !cursor.done(); cursor.advance()) {
      if (!isCopyOf(tile, cursor.tile())) continue;
      const TilePath path = cursor.path();
      copies.emplace_back(path.begin() + 1, path.end());
      inner = inner || !findTouch(geometry.shapes[tile].outline, cursor.tile().place);
    }
    if (atFirstLevel == 0) atFirstLevel = copies.size();
  }
  if (!inner) copies.resize(atFirstLevel);
  // Each copy costs as much to describe as the tile has children.
  const std::size_t most = kMostAnchorWork / geometry.children[directedTile(tile)].size();
  if (copies.size() > most) {
    std::stable_partition(copies.begin(), copies.end(), [&](const TilePath& path) {
      return !findTouch(geometry.shapes[tile].outline, follow(geometry, tile, path).place);
    });
    copies.resize(most);
  }
  std::vector<Anchor> anchors;
  anchors.reserve(copies.size());
  for (const TilePath& path : copies) anchors.push_back(describeAnchor(geometry, tile, path));
  return anchors;
}

TilePath defaultAnchor(const Rule& rule, const Geometry& geometry, std::size_t tile) {
  if (!rule.tiles[tile].anchor.empty()) return rule.tiles[tile].anchor;
  TilePath best;
  for (const Anchor& anchor : findAnchors(geometry, tile)) {
    if (anchor.inner() && anchor.nested()) return anchor.path;
    if (anchor.inner() && best.empty()) best = anchor.path;
  }
  return best;
}

}  // namespace supertile
