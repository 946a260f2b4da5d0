#include "math/uncrossing.hpp"

#include <limits>
#include <random>
#include <tuple>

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

/// Sweeps from left to right, and tries each edge against those that it overlaps.
std::optional<std::vector<Meeting>> meetingsOf(const Polygon& path, std::size_t mostCrossings) {
  struct Edge {
    Box bounds;
    std::size_t index = 0;
  };
  std::vector<Edge> edges(path.size() - 1);
  for (std::size_t i = 0; i < edges.size(); ++i) {
    edges[i].index = i;
    edges[i].bounds.add(path[i]);
    edges[i].bounds.add(path[i + 1]);
  }
  std::stable_sort(edges.begin(), edges.end(),
                   [](const Edge& a, const Edge& b) { return a.bounds.low.x < b.bounds.low.x; });
  std::vector<Meeting> meetings;
  for (auto one = edges.begin(); one != edges.end(); ++one) {
    const Box& bounds = one->bounds;
    for (auto other = one + 1; other != edges.end() && other->bounds.low.x <= bounds.high.x;
         ++other) {
      if (std::max(bounds.low.y, other->bounds.low.y) >
          std::min(bounds.high.y, other->bounds.high.y))
        continue;
      const auto [i, j] = std::minmax(one->index, other->index);
      const Vec first = path[i + 1] - path[i];
      const Vec second = path[j + 1] - path[j];
      const double across = cross(first, second);
      if (j == i + 1 || across == 0) continue;
      const double alongFirst = cross(path[j] - path[i], second) / across;
      const double alongSecond = cross(path[j] - path[i], first) / across;
      if (std::min(alongFirst, alongSecond) <= 0 || std::max(alongFirst, alongSecond) >= 1)
        continue;
      const std::size_t crossing = meetings.size() / 2;
      if (crossing == mostCrossings) return std::nullopt;
      meetings.push_back({i, alongFirst, crossing});
      meetings.push_back({j, alongSecond, crossing});
    }
  }
  std::sort(meetings.begin(), meetings.end());
  return meetings;
}

}  // namespace

std::optional<Polygon> uncrossed(const Polygon& path, std::size_t mostCrossings) {
  if (path.size() < 4) return path;
  // Beside a sharp turn, crossings lie only the square of this apart, which doubles must resolve.
  const Polygon apart = shaken(path, length(boundsOf(path).size()) * 1e-6);
  const std::optional<std::vector<Meeting>> meetings = meetingsOf(apart, mostCrossings);
  if (!meetings) return std::nullopt;

  // Nodes are the path's points and then the crossings. On coming to one a second time, the route
  // turns round all since the first.
  constexpr std::size_t kUnseen = std::numeric_limits<std::size_t>::max();
  Polygon nodes = path;
  nodes.resize(path.size() + meetings->size() / 2);
  std::vector<std::size_t> seenAt(nodes.size(), kUnseen);
  std::vector<std::size_t> route;
  auto meeting = meetings->begin();
  for (std::size_t point = 0; point < path.size(); ++point) {
    route.push_back(point);
    for (; meeting != meetings->end() && meeting->edge == point; ++meeting) {
      const std::size_t node = path.size() + meeting->crossing;
      if (const std::size_t before = seenAt[node]; before != kUnseen) {
        std::reverse(route.begin() + static_cast<std::ptrdiff_t>(before) + 1, route.end());
        for (std::size_t at = before + 1; at < route.size(); ++at) seenAt[route[at]] = at;
      }
      nodes[node] = path[point] + (path[point + 1] - path[point]) * meeting->share;
      seenAt[node] = route.size();
      route.push_back(node);
    }
  }
  Polygon result;
  for (const std::size_t node : route) result.push_back(nodes[node]);
  return result;
}

}  // namespace supertile
