#include "math/polygon.hpp"

#include <numeric>
#include <tuple>

namespace supertile {

int windingNumber(const Polygon& polygon, Vec p) {
  int winding = 0;
  forEachEdge(polygon, [&](Vec a, Vec b) { winding += crossing(a, b, p); });
  return winding;
}

double distanceToBoundary(const Polygon& polygon, Vec p) {
  double least = std::numeric_limits<double>::infinity();
  forEachEdge(polygon, [&](Vec a, Vec b) {
    least = std::min(least, length(nearestOnSegment(p, a, b) - p));
  });
  return least;
}

double perimeterOf(const Polygon& polygon) {
  double sum = 0;
  forEachEdge(polygon, [&](Vec a, Vec b) { sum += length(b - a); });
  return sum;
}

Box boundsOf(const Polygon& polygon) {
  Box box;
  for (const Vec p : polygon) box.add(p);
  return box;
}

BoundingDisc discRound(const Polygon& points) {
  const Vec centre = boundsOf(points).middle();
  double farthest = 0;
  for (const Vec p : points) farthest = std::max(farthest, dot(p - centre, p - centre));
  return {centre, std::sqrt(farthest)};
}

Polygon convexHull(Polygon points) {
  if (points.size() < 3) return points;
  std::sort(points.begin(), points.end(),
            [](Vec a, Vec b) { return std::tie(a.x, a.y) < std::tie(b.x, b.y); });
  Polygon hull;
  for (int half = 0; half < 2; ++half) {
    const std::size_t start = hull.size();
    for (const Vec p : points) {
      while (hull.size() >= start + 2 &&
             cross(hull.back() - hull[hull.size() - 2], p - hull.back()) <= 0) {
        hull.pop_back();
      }
      hull.push_back(p);
    }
    hull.pop_back();
    std::reverse(points.begin(), points.end());
  }
  return hull;
}

bool nearConvex(const Polygon& hull, Vec p, double margin) {
  Vec a = hull.back();
  for (const Vec b : hull) {
    const double outside = cross(p - a, b - a);
    if (outside > 0 && outside * outside > margin * margin * dot(b - a, b - a)) return false;
    a = b;
  }
  return true;
}

double segmentDistance(Vec a, Vec b, Vec c, Vec d) {
  const auto from = [](Vec p, Vec u, Vec v) { return length(nearestOnSegment(p, u, v) - p); };
  // Rounding gives collinear segments arbitrary sides, so a crossing has to be a clear one.
  const double noise = 1e-13 * length(b - a) * length(d - c);
  const auto straddles = [&](Vec u, Vec v, Vec p, Vec q) {
    const double first = cross(v - u, p - u);
    const double second = cross(v - u, q - u);
    return std::min(first, second) < -noise && std::max(first, second) > noise;
  };
  if (straddles(a, b, c, d) && straddles(c, d, a, b)) return 0;
  return std::min({from(a, c, d), from(b, c, d), from(c, a, b), from(d, a, b)});
}

double boundaryDistance(const Polygon& a, const Polygon& b) {
  double least = std::numeric_limits<double>::infinity();
  forEachEdge(a, [&](Vec p, Vec q) {
    forEachEdge(b, [&](Vec r, Vec s) { least = std::min(least, segmentDistance(p, q, r, s)); });
  });
  return least;
}

double sharedLength(const Polygon& a, const Polygon& b, double tolerance) {
  double shared = 0;
  forEachEdge(a, [&](Vec p, Vec q) {
    const Vec along = (q - p) / length(q - p);
    forEachEdge(b, [&](Vec r, Vec s) {
      if (std::abs(cross(along, r - p)) > tolerance || std::abs(cross(along, s - p)) > tolerance)
        return;
      const auto within = [&](Vec end) {
        return std::clamp(dot(along, end - p), 0.0, length(q - p));
      };
      shared += std::abs(within(s) - within(r));
    });
  });
  return shared;
}

std::optional<Contact> findContact(const Polygon& polygon, double tolerance) {
  const std::size_t count = polygon.size();
  const auto vertex = [&](std::size_t i) { return polygon[i % count]; };
  std::vector<Box> boxes(count);
  for (std::size_t i = 0; i < count; ++i) {
    const Vec a = vertex(i);
    const Vec b = vertex(i + 1);
    const Vec c = vertex(i + 2);
    const bool doublesBack = length(nearestOnSegment(c, a, b) - c) <= tolerance ||
                             length(nearestOnSegment(a, b, c) - a) <= tolerance;
    if (doublesBack) return Contact{i, (i + 1) % count};
    boxes[i] = boundsOf({a, b}).grown(tolerance);
  }

  std::vector<std::size_t> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(),
            [&](std::size_t i, std::size_t j) { return boxes[i].low.x < boxes[j].low.x; });
  for (std::size_t at = 0; at < count; ++at) {
    const std::size_t i = order[at];
    for (std::size_t next = at + 1; next < count; ++next) {
      const std::size_t j = order[next];
      if (boxes[j].low.x > boxes[i].high.x) break;
      if (!boxes[i].meets(boxes[j]) || (i + 1) % count == j || (j + 1) % count == i) continue;
      if (segmentDistance(vertex(i), vertex(i + 1), vertex(j), vertex(j + 1)) <= tolerance) {
        return Contact{std::min(i, j), std::max(i, j)};
      }
    }
  }
  return std::nullopt;
}

}  // namespace supertile
