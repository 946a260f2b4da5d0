#include "math/edge_index.hpp"

namespace supertile {
namespace {

constexpr std::uint32_t kMostLink = (1U << 29U) - 1;

/// With a disc that holds this one.
EdgeIndex::Node nodeRound(Vec centre, double radius) {
  const Point<float> rounded{static_cast<float>(centre.x), static_cast<float>(centre.y)};
  const double moved = length(Vec{rounded.x, rounded.y} - centre);
  return {rounded, static_cast<float>((radius + moved) * (1 + 1e-6))};
}

}  // namespace

EdgeIndex::EdgeIndex(const Polygon& path, std::span<const std::uint32_t> edges) {
  std::vector<Middle> middles;
  middles.reserve(edges.size());
  Box room;
  for (const std::uint32_t edge : edges) {
    const Vec at = (path[edge] + path[edge + 1]) * 0.5 - path.front();
    middles.push_back({{static_cast<float>(at.x), static_cast<float>(at.y)}, edge});
    room.add(at);
  }
  edges_.reserve(edges.size());
  nodes_.reserve(edges.size());
  add(path, middles, room);
  nodes_.shrink_to_fit();
}

Box EdgeIndex::add(const Polygon& path, std::span<Middle> middles, Box room) {
  const std::size_t number = nodes_.size();
  nodes_.emplace_back();
  Box bounds;
  if (middles.size() <= kMostInLeaf) {
    for (const Middle& middle : middles) {
      edges_.push_back(middle.edge);
      bounds.add(path[middle.edge]);
      bounds.add(path[middle.edge + 1]);
    }
    double furthest = 0;
    for (const Middle& middle : middles) {
      for (const Vec end : {path[middle.edge], path[middle.edge + 1]})
        furthest = std::max(furthest, dot(end - bounds.middle(), end - bounds.middle()));
    }
    nodes_[number] = nodeRound(bounds.middle(), std::sqrt(furthest));
    nodes_[number].edges = middles.size() & 7U;
    nodes_[number].link = (edges_.size() - middles.size()) & kMostLink;
    return bounds;
  }

  // The room is halved until both parts hold some. Middles that coincide are parted by their count.
  std::size_t lower = 0;
  Box above = room;
  for (int tries = 0; lower == 0 || lower == middles.size(); ++tries) {
    constexpr int kMostTries = 24;
    if (tries == kMostTries) {
      lower = middles.size() / 2;
      break;
    }
    if (lower == 0) room = above;
    above = room;
    const bool wide = room.size().x > room.size().y;
    const double border = wide ? room.middle().x : room.middle().y;
    (wide ? room.high.x : room.high.y) = (wide ? above.low.x : above.low.y) = border;
    lower = 0;
    // With no branch, since half would be mispredicted.
    for (Middle& middle : middles) {
      const bool isLower = (wide ? middle.at.x : middle.at.y) < border;
      std::swap(middle, middles[lower]);
      lower += isLower ? 1 : 0;
    }
  }
  bounds = add(path, middles.first(lower), room);
  const std::size_t second = nodes_.size();
  const Box rest = add(path, middles.subspan(lower), above);
  bounds.add(rest.low);
  bounds.add(rest.high);
  const auto reachOf = [&](std::size_t half) {
    return length(nodes_[half].disc().centre - bounds.middle()) + nodes_[half].radius;
  };
  nodes_[number] = nodeRound(
      bounds.middle(),
      std::min(length(bounds.size()) / 2, std::max(reachOf(number + 1), reachOf(second))));
  nodes_[number].link = second & kMostLink;
  return bounds;
}

}  // namespace supertile
