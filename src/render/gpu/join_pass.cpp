#include "render/gpu/join_pass.hpp"

#include <numbers>
#include <utility>

namespace supertile {
namespace {

/// The two end points of a stretch only give a direction.
constexpr std::size_t kJoinsInStretch = JoinPass::kPointsInStretch - 2;

/// Two inner ones, and those of a half turn. One more allows for a driver's rounding.
std::size_t mostEdgesOfJoin(const LineBuffer& line) {
  return 3 + static_cast<std::size_t>(std::numbers::pi / line.pen().joins.arcStep());
}

std::size_t ringsInStretch(const LineBuffer& line) {
  static_assert(LineBuffer::kLargestRing <= JoinPass::kPointsInStretch);
  std::size_t largest = 1;
  std::size_t first = 0;
  for (const std::size_t end : line.ringEnds())
    largest = std::max(largest, end - std::exchange(first, end));
  return JoinPass::kPointsInStretch / largest;
}

/// The first point of a stretch, and the one past its last.
std::pair<std::size_t, std::size_t> pointsOf(const LineBuffer& line, std::size_t stretch) {
  const std::size_t stretches = JoinPass::stretchesOf(line);
  const std::vector<std::size_t>& ends = line.ringEnds();
  if (ends.empty()) {
    const std::size_t joins = line.points().size() - 2;
    return {joins * stretch / stretches, joins * (stretch + 1) / stretches + 2};
  }
  return {stretch == 0 ? 0 : ends[ends.size() * stretch / stretches - 1],
          ends[ends.size() * (stretch + 1) / stretches - 1]};
}

}  // namespace

std::size_t JoinPass::stretchesOf(const LineBuffer& line) {
  if (const std::size_t rings = line.ringEnds().size(); rings > 0)
    return (rings - 1) / ringsInStretch(line) + 1;
  return (line.points().size() - 2 + kJoinsInStretch - 1) / kJoinsInStretch;
}

std::size_t JoinPass::mostTexelsOf(const LineBuffer& line) {
  return kPointsInStretch * (mostEdgesOfJoin(line) + std::size_t{2} * kMostPiecesOfStep);
}

JoinPass::Room JoinPass::add(const SharedLine& line, std::size_t stretch) {
  static_assert(sizeof(Stretch) == 32);
  const auto [entry, isNew] = rooms_.try_emplace({line, stretch});
  if (!isNew) return entry->second;
  const Polygon& points = line->points();
  const LineBuffer::Pen& pen = line->pen();
  const double radius = pen.joins.radius() / pen.scale;
  const bool rings = !line->ringEnds().empty();
  const auto [first, end] = pointsOf(*line, stretch);
  const auto firstPoint = static_cast<int>(points_.size());
  // Each has some to spare, which leaves room for the counts.
  std::size_t texels = (end - first) * mostEdgesOfJoin(*line);
  for (std::size_t i = first; i < end; ++i) {
    const Vec p = points[i] - line->extent().origin;
    auto [before, after] = line->neighboursOf(i);
    before = std::max(before, first);
    points_.push_back({static_cast<float>(p.x), static_cast<float>(p.y),
                       static_cast<float>(before - first),
                       static_cast<float>(std::min(after, end - 1) - first)});
    if (before == i) continue;
    // A side overhangs each end of its step by less than the radius.
    const double pieces = (length(points[i] - points[before]) + 2 * radius) / pen.longest + 1.01;
    texels += 2 * static_cast<std::size_t>(std::min<double>(pieces, kMostPiecesOfStep));
  }
  entry->second = {static_cast<int>(texels_), static_cast<int>(texels)};
  texels_ += texels;
  stretches_.push_back({firstPoint, static_cast<int>(end - first), entry->second,
                        static_cast<float>(radius), static_cast<float>(pen.joins.arcStep()),
                        static_cast<float>(pen.longest), rings ? 1 : 0});
  return entry->second;
}

void JoinPass::upload() {
  if (stretches_.empty()) return;
  pointBuffer_.upload(std::as_bytes(std::span(points_)));
  stretchBuffer_.upload(std::as_bytes(std::span(stretches_)));
}

void JoinPass::run() {
  const std::size_t edgeBytes = texels_ * 4 * sizeof(float);
  edgeBuffer_.reserve(edgeBytes);
  pointBuffer_.bindTexture(0, GL_RGBA32F, std::span(points_).size_bytes());
  edgeBuffer_.bindStorage(0, edgeBytes);
  stretchBuffer_.bindStorage(1, std::span(stretches_).size_bytes());
  program_.use({{"POINTS_IN_STRETCH", kPointsInStretch}, {"MOST_PIECES", kMostPiecesOfStep}});
  program_.dispatch(1, static_cast<int>(stretches_.size()));
  // OpenGL 4.3, 7.12.2: after this barrier, texture fetches see what the shader stored.
  glMemoryBarrier(GL_TEXTURE_FETCH_BARRIER_BIT);
  edgeBuffer_.bindTexture(0, GL_RGBA32F, edgeBytes);
}

void JoinPass::forget() {
  rooms_.clear();
  points_.clear();
  stretches_.clear();
  texels_ = 0;
}

void JoinPass::release() {
  pointBuffer_.release();
  stretchBuffer_.release();
  edgeBuffer_.release();
}

}  // namespace supertile
