#include "paint/raster/path_tree.hpp"

#include "math/uncrossing.hpp"

namespace supertile {

PathTree::PathTree(const Polygon& points, std::size_t steps, double longest)
    : points_{points.front()} {
  // Long steps would widen every disc that holds them.
  for (std::size_t i = 1; i < points.size(); ++i)
    forEachPieceEnd(points[i - 1], points[i], longest, [&](Vec p) { points_.push_back(p); });
  points_.shrink_to_fit();
  add(0, points_.size() - 1, steps, longest);
}

void PathTree::add(std::size_t first, std::size_t last, std::size_t steps, double longest) {
  const Polygon own(points_.begin() + static_cast<std::ptrdiff_t>(first),
                    points_.begin() + static_cast<std::ptrdiff_t>(last) + 1);
  const std::size_t index = nodes_.size();
  const std::size_t buffers = (last - first + steps - 1) / steps;
  nodes_.push_back(
      {first, last, discRound(own), 0, buffers <= 1 ? pathBuffer(own, longest, true) : nullptr});
  if (buffers <= 1) return;
  const std::size_t middle = first + buffers / 2 * steps;
  add(first, middle, steps, longest);
  nodes_[index].secondHalf = nodes_.size();
  add(middle, last, steps, longest);
}

const std::vector<EdgeIndex>& PathTree::indices() const {
  std::call_once(indexed_, [&] {
    for (const std::vector<std::uint32_t>& edges : edgesByWinding(points_))
      indices_.emplace_back(points_, edges);
  });
  return indices_;
}

void PathTree::draw(EdgeBatcher& batcher, const Transform& place, bool backwards) const {
  batcher.lineTo(place(backwards ? points_.back() : points_.front()));
  draw(0, batcher, place, scaleOf(place), backwards);
}

void PathTree::draw(std::size_t index, EdgeBatcher& batcher, const Transform& place, double scale,
                    bool backwards) const {
  const Node& node = nodes_[index];
  if (!batcher.box().grown(node.disc.radius * scale).holds(place(node.disc.centre)))
    return batcher.lineTo(place(points_[backwards ? node.first : node.last]));
  if (!node.edges) {
    draw(backwards ? node.secondHalf : index + 1, batcher, place, scale, backwards);
    draw(backwards ? index + 1 : node.secondHalf, batcher, place, scale, backwards);
  } else if (!batcher.place(node.edges, place, backwards)) {
    for (std::size_t step = 1; step <= node.last - node.first; ++step)
      batcher.lineTo(place(points_[backwards ? node.last - step : node.first + step]));
  }
}

}  // namespace supertile
