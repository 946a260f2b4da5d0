#include "substitution/import/straight_outlines.hpp"

#include <numeric>

#include "math/contours.hpp"
#include "substitution/exact_tiles.hpp"
#include "substitution/fractal/attractors.hpp"
#include "substitution/fractal/tracing.hpp"

namespace supertile {
namespace {

struct Side {
  Vec from;
  Vec to;

  [[nodiscard]] Vec direction() const { return (to - from) / length(to - from); }
};

/// The long sides of a traced outline. The short ones are its rounded corners.
std::vector<Side> sidesOf(const Polygon& traced, double cell) {
  constexpr double kShortestCells = 7;
  constexpr double kLeastTurn = 0.07;
  std::vector<Side> sides;
  const auto continues = [&](const Side& a, const Side& b) {
    return dot(a.direction(), b.direction()) > 0 &&
           std::abs(cross(a.direction(), b.direction())) < 4 * kLeastTurn &&
           length(nearestOnSegment(a.to, a.from, b.to) - a.to) < 2 * cell &&
           length(nearestOnSegment(b.from, a.from, b.to) - b.from) < 2 * cell;
  };
  forEachEdge(simplified(traced, cell), [&](Vec a, Vec b) {
    if (length(b - a) < kShortestCells * cell) return;
    if (!sides.empty() && continues(sides.back(), {a, b})) {
      sides.back().to = b;
    } else {
      sides.push_back({a, b});
    }
  });
  if (sides.size() > 1 && continues(sides.back(), sides.front())) {
    sides.front().from = sides.back().from;
    sides.pop_back();
  }
  return sides;
}

/// To about a hundredth of the tile's size. Empty if it does not look like one polygon.
Polygon roughCorners(const Geometry& geometry, std::size_t tile) {
  constexpr double kCellsAcross = 600;
  constexpr std::size_t kMostSides = 60;
  const Shape<double>& shape = geometry.shapes[tile];
  const double cell = length(boundsOf(shape.outline).size()) / kCellsAcross;
  Region region = tracedTile(geometry, tile, cell);
  // A sharp tip breaks up into specks.
  std::erase_if(
      region, [&](const Polygon& piece) { return std::abs(signedArea(piece)) < 12 * cell * cell; });
  if (region.size() != 1) return {};
  const std::vector<Side> sides = sidesOf(region[0], cell);
  if (sides.size() < 3 || sides.size() > kMostSides) return {};
  Polygon corners;
  for (std::size_t i = 0; i < sides.size(); ++i) {
    const Side& in = sides[i];
    const Side& out = sides[(i + 1) % sides.size()];
    const double turn = cross(in.direction(), out.direction());
    if (std::abs(turn) < 1e-3) return {};
    corners.push_back(in.to + in.direction() * (cross(out.from - in.to, out.direction()) / turn));
  }
  std::rotate(corners.begin(),
              std::min_element(corners.begin(), corners.end(),
                               [](Vec a, Vec b) { return length(a) < length(b); }),
              corners.end());
  return corners;
}

}  // namespace

std::vector<PolygonOf<Real>> straightOutlines(const Rule& rule, Bits bits) {
  const Geometry geometry = evaluate(rule);
  std::vector<std::size_t> tiles(rule.tiles.size());
  std::iota(tiles.begin(), tiles.end(), 0);
  if (boundaryDimension(geometry, tiles).value_or(1) > 1.001) return {};
  std::vector<Polygon> rough;
  std::vector<std::size_t> firstOf{0};
  for (const std::size_t tile : tiles) {
    const int shrunk = rule.tiles[tile].shrunk;
    rough.push_back(shrunk == 0 ? roughCorners(geometry, tile)
                                : transformed(rough[rule.originalOf(tile)],
                                              {{std::pow(geometry.expansion, -shrunk), 0}}));
    if (rough.back().empty()) return {};
    firstOf.push_back(firstOf.back() + rough.back().size());
  }
  const ExactTiles exact(rule, bits);
  std::vector<Placed<Real>> links;
  for (const std::size_t tile : tiles) {
    const std::vector<Placed<double>>& children = geometry.children[directedTile(tile)];
    for (const Vec p : rough[tile]) {
      HullCorner nearest;
      double least = std::numeric_limits<double>::infinity();
      for (std::size_t child = 0; child < children.size(); ++child) {
        const Polygon corners =
            transformed(rough[tileOf(children[child].kind)], children[child].place);
        for (std::size_t corner = 0; corner < corners.size(); ++corner) {
          if (length(corners[corner] - p) >= least) continue;
          least = length(corners[corner] - p);
          nearest = {child, corner};
        }
      }
      links.push_back({firstOf[tileOf(children[nearest.child].kind)] + nearest.corner,
                       exact.child(directedTile(tile), nearest.child)->place});
    }
  }
  const std::vector<Point<Real>> points = limitPoints(links);
  std::vector<PolygonOf<Real>> outlines;
  for (const std::size_t tile : tiles) {
    outlines.emplace_back(points.begin() + static_cast<std::ptrdiff_t>(firstOf[tile]),
                          points.begin() + static_cast<std::ptrdiff_t>(firstOf[tile + 1]));
    // Spares the search for exact forms where they are plainly wrong.
    if (std::abs(signedArea(toDouble(outlines.back())) / geometry.shapes[tile].area - 1) > 1e-3)
      return {};
  }
  return outlines;
}

}  // namespace supertile
