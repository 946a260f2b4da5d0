#include "math/uncrossing.hpp"

#include <bit>
#include <map>
#include <numeric>
#include <random>
#include <tuple>
#include <utility>

#include "math/segment.hpp"

namespace supertile {
namespace {

/// Where an edge meets crossing number `crossing`.
struct Meeting {
  std::size_t edge = 0;
  double share = 0;
  std::size_t crossing = 0;

  bool operator<(const Meeting& other) const {
    return std::tie(edge, share, crossing) < std::tie(other.edge, other.share, other.crossing);
  }
};

/// Tilings put many points on one line. A slight shake leaves only clear crossings and clear
/// misses.
Polygon shaken(Polygon path, double by) {
  std::minstd_rand random;  // NOLINT(cert-msc32-c,cert-msc51-cpp): pictures must repeat.
  const auto next = [&] { return by * static_cast<double>(random()) / std::minstd_rand::max(); };
  for (Vec& p : path) p = p + Vec{next(), next()};
  return path;
}

/// Finds where a path crosses itself. It is halved again and again, and only stretches whose bounds
/// overlap are tried against each other.
class CrossingSearch {
 public:
  CrossingSearch(const Polygon& path, std::size_t mostCrossings)
      : path_(path),
        mostCrossings_(mostCrossings),
        firstLeaf_(std::bit_ceil(path.size() - 1)),
        bounds_(2 * firstLeaf_) {
    for (std::size_t edge = 0; edge + 1 < path.size(); ++edge) {
      bounds_[firstLeaf_ + edge].add(path[edge]);
      bounds_[firstLeaf_ + edge].add(path[edge + 1]);
    }
    for (std::size_t node = firstLeaf_ - 1; node > 0; --node) {
      const Box& first = bounds_[2 * node];
      const Box& second = bounds_[2 * node + 1];
      bounds_[node] = {
          {std::min(first.low.x, second.low.x), std::min(first.low.y, second.low.y)},
          {std::max(first.high.x, second.high.x), std::max(first.high.y, second.high.y)}};
    }
  }

  /// In the order of the path. Absent if there are too many.
  std::optional<std::vector<Meeting>> meetings() && {
    for (std::size_t node = firstLeaf_ - 1; node > 0; --node) {
      search(2 * node, 2 * node + 1);
      if (meetings_.size() / 2 > mostCrossings_) return std::nullopt;
    }
    std::sort(meetings_.begin(), meetings_.end());
    return std::move(meetings_);
  }

 private:
  /// Two nodes of one height, of which the first is the earlier.
  void search(std::size_t first, std::size_t second) {
    if (!bounds_[first].meets(bounds_[second]) || meetings_.size() / 2 > mostCrossings_) return;
    if (first >= firstLeaf_) return tryEdges(first - firstLeaf_, second - firstLeaf_);
    for (const std::size_t half : {2 * first, 2 * first + 1}) {
      if (!bounds_[half].meets(bounds_[second])) continue;
      search(half, 2 * second);
      search(half, 2 * second + 1);
    }
  }

  void tryEdges(std::size_t i, std::size_t j) {
    const Vec first = path_[i + 1] - path_[i];
    const Vec second = path_[j + 1] - path_[j];
    const double across = cross(first, second);
    if (j == i + 1 || across == 0) return;
    const double alongFirst = cross(path_[j] - path_[i], second) / across;
    const double alongSecond = cross(path_[j] - path_[i], first) / across;
    if (std::min(alongFirst, alongSecond) <= 0 || std::max(alongFirst, alongSecond) >= 1) return;
    const std::size_t crossing = meetings_.size() / 2;
    meetings_.push_back({i, alongFirst, crossing});
    meetings_.push_back({j, alongSecond, crossing});
  }

  const Polygon& path_;
  std::size_t mostCrossings_;
  std::size_t firstLeaf_;
  std::vector<Box> bounds_;  ///< Node n has the halves 2n and 2n + 1. Leaves are edges.
  std::vector<Meeting> meetings_;
};

/// By meeting, the other one at its crossing.
std::vector<std::size_t> partnersOf(const std::vector<Meeting>& meetings) {
  std::vector<std::size_t> earlier(meetings.size() / 2, meetings.size());
  std::vector<std::size_t> partners(meetings.size());
  for (std::size_t own = 0; own < meetings.size(); ++own) {
    const std::size_t other = std::exchange(earlier[meetings[own].crossing], own);
    if (other == meetings.size()) continue;
    partners[own] = other;
    partners[other] = own;
  }
  return partners;
}

/// Arc i of the path ends at meeting i. If the route left every crossing forwards along the other
/// strand, the arcs would fall into one path and many loops. Where it leaves backwards instead, two
/// of those join. This chooses, by meeting, just enough such crossings to join all.
std::vector<bool> reversalsOf(const std::vector<std::size_t>& partners) {
  std::vector<std::size_t> parents(partners.size() + 1);
  std::iota(parents.begin(), parents.end(), 0);
  const auto join = [&](std::size_t a, std::size_t b) {
    while (parents[a] != a) a = parents[a] = parents[parents[a]];
    while (parents[b] != b) b = parents[b] = parents[parents[b]];
    parents[std::max(a, b)] = std::min(a, b);
    return a != b;
  };
  for (std::size_t arc = 0; arc < partners.size(); ++arc) join(arc, partners[arc] + 1);
  std::vector<bool> reversals(partners.size());
  for (std::size_t arc = 0; arc < partners.size(); ++arc) {
    if (partners[arc] < arc && join(arc, partners[arc]))
      reversals[arc] = reversals[partners[arc]] = true;
  }
  return reversals;
}

/// A path cut at its crossings. Arc i ends at meeting i, and the last arc at the end of the path.
class Arcs {
 public:
  Arcs(const Polygon& path, std::vector<Meeting> meetings)
      : path_(path), meetings_(std::move(meetings)), partners_(partnersOf(meetings_)) {}

  [[nodiscard]] std::size_t last() const { return meetings_.size(); }
  /// The one that goes on along the other strand, where an arc ends.
  [[nodiscard]] std::size_t after(std::size_t arc) const { return partners_[arc] + 1; }

  /// Calls `visit(arc, forwards)` for each in turn, along a route that does not cross itself.
  template <class Visit>
  void follow(Visit visit) const {
    const std::vector<bool> reversals = reversalsOf(partners_);
    bool forwards = true;
    for (std::size_t arc = 0;;) {
      visit(arc, forwards);
      if (arc == last()) return;
      const std::size_t reached = forwards ? arc : arc - 1;
      forwards = forwards != reversals[reached];
      arc = partners_[reached] + (forwards ? 1 : 0);
    }
  }

  /// Appends its points, and then the crossing that it leads to.
  void append(Polygon& route, std::size_t arc, bool forwards) const {
    const std::size_t first = arc == 0 ? 0 : meetings_[arc - 1].edge + 1;
    const std::size_t end = arc == last() ? path_.size() : meetings_[arc].edge + 1;
    for (std::size_t i = first; i < end; ++i)
      route.push_back(path_[forwards ? i : first + end - 1 - i]);
    if (arc == last()) return;
    const std::size_t reached = forwards ? arc : arc - 1;
    const Meeting& earlier = meetings_[std::min(reached, partners_[reached])];
    route.push_back(Segment{path_[earlier.edge], path_[earlier.edge + 1]}.at(earlier.share));
  }

 private:
  const Polygon& path_;
  std::vector<Meeting> meetings_;
  std::vector<std::size_t> partners_;
};

std::optional<Arcs> arcsOf(const Polygon& path, std::size_t mostCrossings) {
  if (path.size() < 4) return Arcs(path, {});
  // Beside a sharp turn, crossings lie only the square of this apart, which doubles must resolve.
  const Polygon apart = shaken(path, length(boundsOf(path).size()) * 1e-6);
  std::optional<std::vector<Meeting>> found = CrossingSearch(apart, mostCrossings).meetings();
  if (!found) return std::nullopt;
  return Arcs(path, std::move(*found));
}

}  // namespace

std::optional<Polygon> uncrossed(const Polygon& path, std::size_t mostCrossings) {
  const std::optional<Arcs> arcs = arcsOf(path, mostCrossings);
  if (!arcs) return std::nullopt;
  Polygon route;
  route.reserve(path.size() + arcs->last());
  arcs->follow([&](std::size_t arc, bool forwards) { arcs->append(route, arc, forwards); });
  return route;
}

std::optional<UncrossedParts> uncrossedParts(const Polygon& path, std::size_t mostCrossings) {
  const std::optional<Arcs> arcs = arcsOf(path, mostCrossings);
  if (!arcs) return std::nullopt;
  std::vector<bool> turned(arcs->last() + 1);
  arcs->follow([&](std::size_t arc, bool forwards) { turned[arc] = !forwards; });
  std::vector<bool> taken(turned.size());
  const auto strandFrom = [&](std::size_t arc) {
    Polygon points;
    while (!taken[arc]) {
      arcs->append(points, arc, true);
      taken[arc] = true;
      if (arc != arcs->last()) arc = arcs->after(arc);
    }
    return points;
  };
  UncrossedParts parts{strandFrom(0), {}, {}};
  for (std::size_t first = 0; first < taken.size(); ++first) {
    if (taken[first]) continue;
    Polygon& loop = (turned[first] ? parts.turned : parts.kept).emplace_back(strandFrom(first));
    if (turned[first]) std::reverse(loop.begin(), loop.end());
  }
  return parts;
}

std::vector<std::vector<std::uint32_t>> edgesByWinding(const Polygon& path) {
  // Rays from the ends close the path. They lead outwards, and askew, to miss a lattice's points.
  const Transform askew{{1, 0.0123}};
  const auto toRayFrom = [&](Vec end) {
    return Transform{askew(end - boundsOf(path).middle()), end}.inverse();
  };
  const Transform first = toRayFrom(path.front());
  const Transform last = toRayFrom(path.back());
  // By the winding number at an edge's start, and at its end.
  std::map<std::pair<int, int>, std::vector<std::uint32_t>> groups;
  int winding = 0;
  for (std::uint32_t edge = 0; edge + 1 < path.size(); ++edge) {
    const int before = winding;
    if (edge > 0) winding += crossing(first(path[edge]), first(path[edge + 1]), {});
    if (edge + 2 < path.size()) winding -= crossing(last(path[edge]), last(path[edge + 1]), {});
    groups[{before, winding}].push_back(edge);
  }
  std::vector<std::vector<std::uint32_t>> lists;
  lists.reserve(groups.size());
  for (auto& group : groups) lists.push_back(std::move(group.second));
  return lists;
}

}  // namespace supertile
