#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "math/similarity.hpp"

namespace supertile {

/// Vertices in order. The last is joined to the first.
template <class T>
using PolygonOf = std::vector<Point<T>>;
using Polygon = PolygonOf<double>;

/// Calls `visit(from, to)` for each edge.
template <class T, class Visit>
void forEachEdge(const PolygonOf<T>& polygon, Visit visit) {
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    visit(polygon[i], polygon[i + 1 == polygon.size() ? 0 : i + 1]);
  }
}

/// Positive for an anticlockwise polygon.
template <class T>
T signedArea(const PolygonOf<T>& polygon) {
  T twice(0);
  forEachEdge(polygon, [&](const Point<T>& a, const Point<T>& b) {
    twice = twice + cross(a - polygon[0], b - polygon[0]);
  });
  return twice / 2;
}

/// The centre of the polygon's area.
template <class T>
Point<T> centroidOf(const PolygonOf<T>& polygon) {
  Point<T> moment{T(0), T(0)};
  forEachEdge(polygon, [&](const Point<T>& a, const Point<T>& b) {
    const Point<T> u = a - polygon[0];
    const Point<T> v = b - polygon[0];
    moment = moment + (u + v) * cross(u, v);
  });
  return polygon[0] + moment / (signedArea(polygon) * 6);
}

template <class T>
PolygonOf<T> transformed(const PolygonOf<T>& polygon, const Similarity<T>& map) {
  PolygonOf<T> result;
  result.reserve(polygon.size());
  for (const Point<T>& p : polygon) result.push_back(map(p));
  return result;
}

/// The part inside the square of half-side `half` about the origin. Winding numbers inside the
/// square are kept; separate pieces stay joined along its border.
template <class T>
PolygonOf<T> clippedToSquare(PolygonOf<T> polygon, const T& half) {
  for (int side = 0; side < 4; ++side) {
    PolygonOf<T> kept;
    forEachEdge(polygon, [&](const Point<T>& a, const Point<T>& b) {
      if (a.x <= half) kept.push_back(a);
      if ((a.x <= half) != (b.x <= half)) {
        kept.push_back({half, a.y + (b.y - a.y) * (half - a.x) / (b.x - a.x)});
      }
    });
    for (Point<T>& p : kept) p = {-p.y, p.x};
    polygon = std::move(kept);
  }
  return polygon;
}

/// What the edge from `a` to `b` adds to the winding number about `p`.
inline int crossing(Vec a, Vec b, Vec p) {
  if ((a.y <= p.y) == (b.y <= p.y)) return 0;
  const bool left = cross(b - a, p - a) > 0;
  if (b.y > a.y) return left ? 1 : 0;
  return left ? 0 : -1;
}

int windingNumber(const Polygon& polygon, Vec p);
double distanceToBoundary(const Polygon& polygon, Vec p);
double perimeterOf(const Polygon& polygon);
Box boundsOf(const Polygon& polygon);

/// Anticlockwise, with no collinear vertices.
Polygon convexHull(Polygon points);

/// Whether `p` is within about `margin` of an anticlockwise convex polygon. Never false for a point
/// that is.
bool nearConvex(const Polygon& hull, Vec p, double margin);

/// The least distance between two segments.
double segmentDistance(Vec a, Vec b, Vec c, Vec d);

/// The least distance between the edges of two polygons. A single point counts as one too.
double boundaryDistance(const Polygon& a, const Polygon& b);

/// The length of boundary that two polygons have in common.
double sharedLength(const Polygon& a, const Polygon& b, double tolerance);

/// Two edges, each by the index of the vertex that it starts from.
struct Contact {
  std::size_t first = 0;
  std::size_t second = 0;
};

/// Two edges that come within `tolerance`, other than neighbours at their shared vertex.
std::optional<Contact> findContact(const Polygon& polygon, double tolerance);

inline bool isSimple(const Polygon& polygon, double tolerance) {
  return polygon.size() >= 3 && !findContact(polygon, tolerance);
}

}  // namespace supertile
