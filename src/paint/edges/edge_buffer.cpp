#include "paint/edges/edge_buffer.hpp"

#include <utility>

namespace supertile {
namespace {

void append(EdgeBuffer& buffer, Vec from, Vec to) {
  buffer.fromX.push_back(static_cast<float>(from.x));
  buffer.fromY.push_back(static_cast<float>(from.y));
  if (buffer.end) return;
  buffer.ownToX.push_back(static_cast<float>(to.x));
  buffer.ownToY.push_back(static_cast<float>(to.y));
}

}  // namespace

void appendEdge(EdgeBuffer& buffer, Vec from, Vec to) {
  append(buffer, from, to);
  ++buffer.size;
  buffer.bounds.add(buffer.origin + from);
  buffer.bounds.add(buffer.origin + to);
  buffer.longestEdge = std::max(buffer.longestEdge, length(to - from));
}

void appendInPieces(EdgeBuffer& buffer, Vec from, Vec to, double longest) {
  forEachPieceEnd(from, to, longest, [&](Vec p) { appendEdge(buffer, std::exchange(from, p), p); });
}

SharedEdges finished(EdgeBuffer buffer) {
  buffer.bounds.add(buffer.origin);
  const Vec last = buffer.end.value_or(buffer.origin) - buffer.origin;
  for (std::size_t i = 0; i <= EdgeBuffer::kPadding; ++i) append(buffer, last, last);
  for (std::vector<float>* values : {&buffer.fromX, &buffer.fromY, &buffer.ownToX, &buffer.ownToY})
    values->shrink_to_fit();
  return std::make_shared<const EdgeBuffer>(std::move(buffer));
}

SharedEdges pathBuffer(const Polygon& points, double longest, bool lasting) {
  EdgeBuffer buffer;
  buffer.lasting = lasting;
  buffer.origin = points.front();
  buffer.end = points.back();
  for (std::size_t i = 1; i < points.size(); ++i)
    appendInPieces(buffer, points[i - 1] - buffer.origin, points[i] - buffer.origin, longest);
  return finished(std::move(buffer));
}

// Corners are snapped to a grid about as fine as a float. A shared side then has the same ends in
// both of its polygons, and each stays closed.
EdgeBufferBuilder::EdgeBufferBuilder(const Box& bounds, double longest)
    : origin_(bounds.middle()), quantum_(length(bounds.size()) * 0x1p-23), longest_(longest) {}

void EdgeBufferBuilder::polygon(const Polygon& outline, const Transform& place,
                                const std::optional<Weights>& weights) {
  weighted_ = weights.has_value();
  const auto cornerAt = [&](Vec p) {
    const Vec units = (place(p) - origin_) / quantum_;
    return Corner{std::llrint(units.x), std::llrint(units.y)};
  };
  forEachEdge(outline, [&](Vec a, Vec b) {
    Side side{cornerAt(place.mirrored ? b : a), cornerAt(place.mirrored ? a : b), {}};
    if (!weights) return sides_.push_back(side);
    const int sign = side.to < side.from ? -1 : 1;
    if (sign < 0) std::swap(side.from, side.to);
    const auto [entry, isNew] = weightedSides_.try_emplace({side.from, side.to}, sides_.size());
    if (isNew) sides_.push_back(side);
    for (std::size_t i = 0; i < weights->size(); ++i)
      sides_[entry->second].weights[i] += sign * (*weights)[i];
  });
}

SharedEdges EdgeBufferBuilder::finish() const {
  const auto pointAt = [&](const Corner& corner) {
    return Vec{static_cast<double>(corner.first), static_cast<double>(corner.second)} * quantum_;
  };
  EdgeBuffer buffer;
  buffer.origin = origin_;
  for (const Side& side : sides_) {
    if (weighted_ && sameWeights(side.weights, {})) continue;
    appendInPieces(buffer, pointAt(side.from), pointAt(side.to), longest_);
    if (weighted_) buffer.weights.resize(buffer.size, side.weights);
  }
  return finished(std::move(buffer));
}

}  // namespace supertile
