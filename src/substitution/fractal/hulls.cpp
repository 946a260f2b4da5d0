#include "substitution/fractal/hulls.hpp"

namespace supertile {
namespace {

/// A hull less its flattest corners.
Polygon withoutFlatCorners(Polygon hull) {
  const double least = kLeastCorner * length(boundsOf(hull).size());
  while (hull.size() > 3) {
    std::size_t flattest = 0;
    double height = least;
    for (std::size_t i = 0; i < hull.size(); ++i) {
      const Vec before = hull[(i + hull.size() - 1) % hull.size()];
      const double own =
          length(nearestOnSegment(hull[i], before, hull[(i + 1) % hull.size()]) - hull[i]);
      if (own >= height) continue;
      height = own;
      flattest = i;
    }
    if (height == least) break;
    hull.erase(hull.begin() + static_cast<std::ptrdiff_t>(flattest));
  }
  return hull;
}

HullCorner nearestCornerBelow(const Geometry& geometry, std::size_t tile, Vec p) {
  const std::vector<Placed<double>>& children = geometry.children[directedTile(tile)];
  HullCorner nearest;
  double least = std::numeric_limits<double>::infinity();
  for (std::size_t child = 0; child < children.size(); ++child) {
    const Polygon& outline = geometry.shape(children[child].kind).outline;
    for (std::size_t corner = 0; corner < outline.size(); ++corner) {
      const Vec away = children[child].place(outline[corner]) - p;
      if (dot(away, away) >= least) continue;
      least = dot(away, away);
      nearest = {child, corner};
    }
  }
  return nearest;
}

/// Where the lines through an edge's two neighbours meet. Absent if they part.
std::optional<Vec> apexOver(const Polygon& hull, std::size_t edge) {
  const auto at = [&](std::size_t offset) {
    return hull[(edge + hull.size() + offset - 1) % hull.size()];
  };
  const Vec in = at(1) - at(0);
  const Vec out = at(3) - at(2);
  if (cross(in, out) <= 1e-9 * length(in) * length(out)) return std::nullopt;
  return at(1) + in * (cross(at(2) - at(1), out) / cross(in, out));
}

}  // namespace

std::vector<std::vector<HullCorner>> findHulls(Geometry& geometry) {
  std::vector<Placed<double>> firsts;
  for (const auto& children : geometry.children) firsts.push_back(children.front());
  const std::vector<Vec> starts = limitPoints(firsts);
  std::vector<std::size_t> fractal;
  for (std::size_t tile = 0; tile < geometry.shapes.size(); ++tile) {
    if (!geometry.shapes[tile].fractal) continue;
    fractal.push_back(tile);
    geometry.shapes[tile].outline = {starts[directedTile(tile)]};
  }
  // From one point of each tile, the hulls grow. Each round shrinks what they lack by the
  // expansion.
  const int rounds = 8 + static_cast<int>(36 / std::log2(geometry.expansion));
  for (int round = 0; round < rounds; ++round) {
    for (const std::size_t tile : fractal) {
      Polygon points;
      for (const Placed<double>& child : geometry.children[directedTile(tile)]) {
        for (const Vec p : geometry.shape(child.kind).outline) points.push_back(child.place(p));
      }
      geometry.shapes[tile].outline = withoutFlatCorners(convexHull(std::move(points)));
    }
  }
  std::vector<std::vector<HullCorner>> corners(geometry.shapes.size());
  for (const std::size_t tile : fractal) {
    for (const Vec p : geometry.shapes[tile].outline)
      corners[tile].push_back(nearestCornerBelow(geometry, tile, p));
  }
  return corners;
}

Polygon outerHull(Polygon hull, double margin) {
  constexpr std::size_t kMostCorners = 12;
  // An edge whose removal adds less than this share of the area is not worth testing against.
  constexpr double kNegligible = 1e-3;
  const double area = signedArea(hull);
  while (hull.size() > 3) {
    std::size_t cheapest = 0;
    Vec apex;
    double least = std::numeric_limits<double>::infinity();
    for (std::size_t edge = 0; edge < hull.size(); ++edge) {
      const std::optional<Vec> over = apexOver(hull, edge);
      if (!over) continue;
      const double added =
          cross(*over - hull[edge], hull[(edge + 1) % hull.size()] - hull[edge]) / 2;
      if (added >= least) continue;
      least = added;
      cheapest = edge;
      apex = *over;
    }
    if (std::isinf(least) || (hull.size() <= kMostCorners && least > kNegligible * area)) break;
    hull[(cheapest + 1) % hull.size()] = apex;
    hull.erase(hull.begin() + static_cast<std::ptrdiff_t>(cheapest));
  }
  const Vec middle = centroidOf(hull);
  const double growth = margin / distanceToBoundary(hull, middle);
  for (Vec& p : hull) p = p + (p - middle) * growth;
  return hull;
}

double leastWidth(const Polygon& hull) {
  if (hull.size() < 3) return 0;
  double least = std::numeric_limits<double>::infinity();
  forEachEdge(hull, [&](Vec a, Vec b) {
    if (a == b) return;
    double width = 0;
    for (const Vec p : hull) width = std::max(width, std::abs(cross(b - a, p - a)) / length(b - a));
    least = std::min(least, width);
  });
  return std::isinf(least) ? 0 : least;
}

}  // namespace supertile
