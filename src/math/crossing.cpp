#include "math/crossing.hpp"

#include <map>
#include <set>
#include <utility>

namespace supertile {
namespace {

using IndexPair = std::pair<std::size_t, std::size_t>;

/// Where two edges cross, away from the ends of both.
std::optional<Vec> crossingOfEdges(const Polygon& polygon, double tolerance) {
  const auto straddles = [&](Vec a, Vec b, Vec p, Vec q) {
    const double margin = tolerance * length(b - a);
    const double first = cross(b - a, p - a);
    const double second = cross(b - a, q - a);
    return std::min(first, second) < -margin && std::max(first, second) > margin;
  };
  std::optional<Vec> found;
  forEachEdge(polygon, [&](Vec a, Vec b) {
    forEachEdge(polygon, [&](Vec c, Vec d) {
      if (!found && straddles(a, b, c, d) && straddles(c, d, a, b))
        found = a + (b - a) * (cross(c - a, d - c) / cross(b - a, d - c));
    });
  });
  return found;
}

/// The polygon as a closed walk through distinct points, with a stop at each one that it passes.
struct Tour {
  Polygon points;
  std::vector<std::size_t> stops;

  Tour(const Polygon& polygon, double tolerance) {
    std::vector<std::size_t> corners;
    for (const Vec p : polygon) {
      const auto same = std::find_if(points.begin(), points.end(),
                                     [&](Vec q) { return length(q - p) <= tolerance; });
      corners.push_back(static_cast<std::size_t>(same - points.begin()));
      if (same == points.end()) points.push_back(p);
    }
    for (std::size_t i = 0; i < corners.size(); ++i) {
      const std::size_t to = corners[(i + 1) % corners.size()];
      if (to == corners[i]) continue;
      const Vec a = points[corners[i]];
      std::multimap<double, std::size_t> passed;
      for (std::size_t k = 0; k < points.size(); ++k) {
        if (k != to && length(nearestOnSegment(points[k], a, points[to]) - points[k]) <= tolerance)
          passed.emplace(length(points[k] - a), k);
      }
      for (const auto& entry : passed) stops.push_back(entry.second);
    }
  }

  [[nodiscard]] std::size_t stop(std::size_t i) const { return stops[i % stops.size()]; }
};

/// A point where one pass comes from the left of another and leaves to its right.
std::optional<Vec> crossingAtStop(const Tour& tour) {
  std::vector<std::set<IndexPair>> passes(tour.points.size());
  for (std::size_t i = 0; i < tour.stops.size(); ++i)
    passes[tour.stop(i + 1)].emplace(tour.stop(i), tour.stop(i + 2));
  for (std::size_t at = 0; at < passes.size(); ++at) {
    const auto bearing = [&](std::size_t towards) {
      const Vec away = tour.points[towards] - tour.points[at];
      return std::atan2(away.y, away.x);
    };
    for (const IndexPair& one : passes[at]) {
      const double low = std::min(bearing(one.first), bearing(one.second));
      const double high = std::max(bearing(one.first), bearing(one.second));
      const auto side = [&](std::size_t towards) {
        if (towards == one.first || towards == one.second) return 0;
        return bearing(towards) > low && bearing(towards) < high ? 1 : -1;
      };
      for (const IndexPair& other : passes[at]) {
        if (side(other.first) * side(other.second) < 0) return tour.points[at];
      }
    }
  }
  return std::nullopt;
}

/// Passes that share a stretch can change sides along it. Then some area is circled twice, or the
/// wrong way round. Returns the shared point at which its border starts.
std::optional<Vec> crossingAlongEdge(const Tour& tour, double tolerance, int direction) {
  std::map<IndexPair, int> edges;
  std::vector<int> visits(tour.points.size());
  for (std::size_t i = 0; i < tour.stops.size(); ++i) {
    ++edges[{tour.stop(i), tour.stop(i + 1)}];
    ++visits[tour.stop(i)];
  }
  std::optional<Vec> found;
  for (const auto& [edge, times] : edges) {
    const Vec a = tour.points[edge.first];
    const Vec along = tour.points[edge.second] - a;
    for (const double side : {-0.01, 0.01}) {
      const Vec beside = along / 2 + perpendicular(along) * (side * tolerance / length(along));
      int winding = 0;
      for (const auto& [other, count] : edges) {
        winding +=
            count * crossing(tour.points[other.first] - a, tour.points[other.second] - a, beside);
      }
      if (winding == 0 || winding == direction) continue;
      if (visits[edge.first] > 1) return a;
      found = a;
    }
  }
  return found;
}

}  // namespace

std::optional<Vec> findCrossing(const Polygon& polygon, double tolerance) {
  if (const std::optional<Vec> place = crossingOfEdges(polygon, tolerance)) return place;
  const Tour tour(polygon, tolerance);
  if (const std::optional<Vec> place = crossingAtStop(tour)) return place;
  return crossingAlongEdge(tour, tolerance, signedArea(polygon) < 0 ? -1 : 1);
}

}  // namespace supertile
