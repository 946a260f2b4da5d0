#include "paint/raster/loop_buffers.hpp"

namespace supertile {

LoopBuffers::LoopBuffers(const std::vector<Polygon>& loops, std::size_t steps, double longest) {
  EdgeBuffer buffer;
  for (const Polygon& loop : loops) {
    if (loop.size() > steps) {
      Polygon closed = loop;
      closed.push_back(loop.front());
      cut_.push_back(std::make_unique<const PathTree>(closed, steps, longest));
      continue;
    }
    if (buffer.size + loop.size() > steps) gathered_.push_back(finished(std::exchange(buffer, {})));
    if (buffer.size == 0) buffer.origin = loop.front();
    buffer.lasting = true;
    forEachEdge(loop, [&](Vec from, Vec to) {
      appendInPieces(buffer, from - buffer.origin, to - buffer.origin, longest);
    });
  }
  if (buffer.size > 0) gathered_.push_back(finished(std::move(buffer)));
}

void LoopBuffers::draw(EdgeBatcher& batcher, const Transform& place, bool backwards) const {
  for (const auto& tree : cut_) {
    batcher.moveTo(place(tree->entry(backwards)));
    tree->draw(batcher, place, backwards);
  }
  const double scale = scaleOf(place);
  for (const SharedEdges& buffer : gathered_) {
    const Box& bounds = buffer->bounds;
    if (!batcher.box().grown(length(bounds.size()) * scale / 2).holds(place(bounds.middle())) ||
        batcher.place(buffer, place, backwards != place.mirrored))
      continue;
    for (std::size_t i = 0; i < buffer->size; ++i) {
      const auto [fromX, fromY, toX, toY] = buffer->edge(i);
      const Vec from = place(buffer->origin + Vec{fromX, fromY});
      const Vec to = place(buffer->origin + Vec{toX, toY});
      batcher.moveTo(backwards ? to : from);
      batcher.lineTo(backwards ? from : to);
    }
  }
}

}  // namespace supertile
