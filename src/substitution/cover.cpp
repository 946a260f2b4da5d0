#include "substitution/cover.hpp"

#include <numeric>

namespace supertile {
namespace {

using Cause = CoverFault::Cause;

/// Calls `visit(i, j)`, with i < j, for the polygons whose bounds meet when grown by `margin`.
template <class Visit>
void forEachNearPair(const std::vector<Polygon>& polygons, double margin, Visit visit) {
  std::vector<Box> boxes;
  boxes.reserve(polygons.size());
  for (const Polygon& polygon : polygons) boxes.push_back(boundsOf(polygon).grown(margin));
  std::vector<std::size_t> order(polygons.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t i, std::size_t j) { return boxes[i].low.x < boxes[j].low.x; });
  for (auto i = order.begin(); i != order.end(); ++i) {
    for (auto j = i + 1; j != order.end() && boxes[*j].low.x <= boxes[*i].high.x; ++j) {
      if (boxes[*i].meets(boxes[*j])) visit(std::min(*i, *j), std::max(*i, *j));
    }
  }
}

/// Leaves out the slivers that rounding makes.
Region widerThan(const Region& region, double width) {
  if (areaOf(region) < width * width / 2) return {};
  return offset(offset(region, -width / 2), width / 2);
}

}  // namespace

std::optional<CoverFault> findCoverFault(const Polygon& parent, const std::vector<Polygon>& pieces,
                                         double tolerance) {
  for (std::size_t i = 0; i < pieces.size() && !parent.empty(); ++i) {
    // A piece that is very far off would leave the integer grid too coarse to see it.
    const bool astray = !boundsOf(parent).meets(boundsOf(pieces[i]));
    const Region outside =
        astray ? Region{pieces[i]} : widerThan(difference({pieces[i]}, {parent}), tolerance);
    if (!outside.empty()) return CoverFault{Cause::Outside, i, 0, outside};
  }
  std::optional<CoverFault> fault;
  forEachNearPair(pieces, -tolerance / 4, [&](std::size_t i, std::size_t j) {
    if (fault && fault->piece <= j) return;
    const Region shared = widerThan(intersection({pieces[i]}, {pieces[j]}), tolerance);
    if (!shared.empty()) fault = CoverFault{Cause::Overlap, j, i, shared};
  });
  if (fault || parent.empty()) return fault;
  const Region gap = widerThan(difference({parent}, unionOf(pieces)), tolerance);
  if (gap.empty()) return std::nullopt;
  return CoverFault{Cause::Gap, 0, 0, gap};
}

double misfitLog2(const std::vector<PolygonOf<Real>>& polygons, double tolerance) {
  std::vector<Polygon> rough;
  rough.reserve(polygons.size());
  for (const PolygonOf<Real>& polygon : polygons) rough.push_back(toDouble(polygon));
  return misfitLog2(rough, tolerance, [&](std::size_t polygon, std::size_t vertex) {
    return polygons[polygon][vertex];
  });
}

double misfitLog2(const std::vector<Polygon>& rough, double tolerance,
                  const std::function<Point<Real>(std::size_t, std::size_t)>& exactVertex) {
  double worst = -std::numeric_limits<double>::infinity();
  const auto measure = [&](std::size_t vertices, std::size_t edges) {
    const std::size_t count = rough[edges].size();
    const Box reach = boundsOf(rough[edges]).grown(2 * tolerance);
    for (std::size_t v = 0; v < rough[vertices].size(); ++v) {
      const Vec p = rough[vertices][v];
      if (!reach.holds(p)) continue;
      std::optional<Point<Real>> exact;
      for (std::size_t e = 0; e < count; ++e) {
        const std::size_t next = (e + 1) % count;
        if (length(nearestOnSegment(p, rough[edges][e], rough[edges][next]) - p) > tolerance)
          continue;
        if (!exact) exact = exactVertex(vertices, v);
        // Most often it is the very same point as an end.
        const std::size_t end = p == rough[edges][e] ? e : next;
        if (p == rough[edges][end] && *exact == exactVertex(edges, end)) continue;
        const Point<Real> miss =
            nearestOnSegment(*exact, exactVertex(edges, e), exactVertex(edges, next)) - *exact;
        worst = std::max(worst, log2Of(dot(miss, miss)) / 2);
      }
    }
  };
  forEachNearPair(rough, tolerance, [&](std::size_t i, std::size_t j) {
    measure(i, j);
    measure(j, i);
  });
  return worst;
}

}  // namespace supertile
