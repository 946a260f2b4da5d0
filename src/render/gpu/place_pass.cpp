#include "render/gpu/place_pass.hpp"

#include <algorithm>
#include <numeric>

namespace supertile {
namespace {

/// Edges for one work group: up to 16 for each of its threads.
constexpr std::size_t kEdgesInUse = 512;
/// 8 MB of edges, which is room for all of a rule's largest buffers.
constexpr std::size_t kMostTexels = 524'288;
/// These keep a dispatch short, and let a GPU draw one batch while the CPU walks the next.
constexpr std::size_t kMostPlacedEdges = 1'000'000;
constexpr std::size_t kMostUses = 16'384;
/// As the shader's local size.
constexpr std::size_t kThreadsInUse = 32;
/// Edges. So few are not worth a work group, and go to one thread.
constexpr std::size_t kFewEdges = 96;

/// Each thread takes a share of the edges in turn. A path keeps its order, since its steps share
/// cells. The sides of polygons are dealt out so that all threads have like ones at the same time.
std::vector<std::size_t> orderOf(const EdgeBuffer& buffer, std::size_t first, std::size_t count) {
  std::vector<std::size_t> order(count);
  std::iota(order.begin(), order.end(), first);
  if (buffer.end || buffer.size <= kFewEdges) return order;
  std::vector<std::tuple<int, float, std::size_t>> sorted;
  for (const std::size_t i : order) {
    constexpr double kLengths = 4;
    const Vec step{buffer.toX[i] - buffer.fromX[i], buffer.toY[i] - buffer.fromY[i]};
    const double size = std::max(length(step), 1e-30);
    sorted.emplace_back(
        static_cast<int>(std::lrint(kLengths * size / std::max(buffer.longestEdge, size))),
        static_cast<float>((step.y < 0 ? -step.x : step.x) / size), i);
  }
  std::sort(sorted.begin(), sorted.end());
  const std::size_t share = (count + kThreadsInUse - 1) / kThreadsInUse;
  auto next = sorted.begin();
  for (std::size_t turn = 0; turn < share; ++turn) {
    for (std::size_t at = turn; at < count; at += share) order[at] = std::get<2>(*next++);
  }
  return order;
}

}  // namespace

int PlacePass::store(const EdgeBuffer& buffer, std::size_t first, std::size_t count) {
  const auto start = static_cast<int>(edges_.size());
  for (const std::size_t i : orderOf(buffer, first, count)) {
    edges_.push_back({buffer.fromX[i], buffer.fromY[i], buffer.toX[i], buffer.toY[i]});
    if (!buffer.weights.empty()) weights_.push_back(buffer.weights[i]);
  }
  return start;
}

bool PlacePass::isFull() const {
  return placedEdges_ > kMostPlacedEdges ||
         std::any_of(uses_.begin(), uses_.end(),
                     [](const std::vector<Use>& uses) { return uses.size() == kMostUses; });
}

void PlacePass::addUse(const PlacedEdges& placed, bool unitWeights, bool few, int firstEdge,
                       int edgeCount) {
  static_assert(sizeof(Use) == 64);
  Weights weights = unitWeights ? Weights{1, 1, 1, 1} : placed.weights;
  for (std::int32_t& weight : weights) weight *= placed.sense;
  uses_[(placed.clipped ? 1U : 0U) + (few ? 2U : 0U)].push_back(
      {{placed.xAxis.x, placed.xAxis.y, placed.yAxis.x, placed.yAxis.y},
       {placed.start.x, placed.start.y, placed.end.x, placed.end.y},
       weights,
       placed.offset,
       firstEdge,
       edgeCount});
}

void PlacePass::add(const Cells& cells, const SharedEdges& buffer, const PlacedEdges& placed) {
  const bool ownWeights = !buffer->weights.empty();
  const std::size_t stretches = (buffer->size + kEdgesInUse - 1) / kEdgesInUse;
  for (std::size_t stretch = 0; stretch < stretches; ++stretch) {
    if ((edges_.size() + kEdgesInUse) * (ownWeights ? 4 : 1) >
            std::min(kMostTexels, bufferTexels_) ||
        ownWeights == weights_.empty() || joins_.texels() > 0 || isFull())
      flush(cells);
    const std::size_t first = buffer->size * stretch / stretches;
    const std::size_t count = buffer->size * (stretch + 1) / stretches - first;
    const auto [entry, isNew] = stored_.try_emplace({buffer, stretch});
    if (isNew) entry->second = store(*buffer, first, count);
    const bool closes = buffer->end && stretch + 1 == stretches;
    addUse(placed, ownWeights || cells.layout().sparse, buffer->size <= kFewEdges, entry->second,
           static_cast<int>(count) * (closes ? -1 : 1));
    placedEdges_ += count;
  }
}

void PlacePass::add(const Cells& cells, const SharedLine& line, const PlacedEdges& placed) {
  // The outline of a thin line takes a third of its room.
  constexpr int kFewTexels = 3 * kFewEdges;
  const std::size_t stretches = JoinPass::stretchesOf(*line);
  for (std::size_t stretch = 0; stretch < stretches; ++stretch) {
    if (joins_.texels() + JoinPass::mostTexelsOf(*line) > std::min(kMostTexels, bufferTexels_) ||
        !edges_.empty() || isFull())
      flush(cells);
    const JoinPass::Room room = joins_.add(line, stretch);
    addUse(placed, cells.layout().sparse, room.texels <= kFewTexels, room.firstTexel, room.texels);
    placedEdges_ += line->extent().size / stretches;
  }
}

void PlacePass::flush(const Cells& cells) {
  const bool joined = joins_.texels() > 0;
  if (edges_.empty() && !joined) return;
  const CellLayout& grid = cells.layout();
  if (joined) {
    joins_.run();
  } else {
    const auto edges = std::as_bytes(std::span(edges_));
    edgeBuffer_.upload(edges);
    edgeBuffer_.bindTexture(0, GL_RGBA32F, edges.size());
  }
  if (!weights_.empty()) {
    const auto weights = std::as_bytes(std::span(weights_));
    weightBuffer_.upload(weights);
    weightBuffer_.bindTexture(1, GL_R32I, weights.size());
  }
  for (std::size_t i = 0; i < uses_.size(); ++i) {
    // Threads that run in step then have the same edges.
    const auto byEdges = [](const Use& a, const Use& b) { return a.firstEdge < b.firstEdge; };
    if (i >= 2) std::stable_sort(uses_[i].begin(), uses_[i].end(), byEdges);
    if (!uses_[i].empty()) useBuffers_[i].upload(std::as_bytes(std::span(uses_[i])));
  }
  for (std::size_t kind = 0; kind < uses_.size(); ++kind) {
    const auto uses = std::as_bytes(std::span(uses_[kind]));
    if (uses.empty()) continue;
    useBuffers_[kind].bindStorage(1, uses.size());
    cells.bindForAdding();
    program_.use({{"OWN_WEIGHTS", weights_.empty() ? 0 : 1},
                  {"AT_ONCE", cells.channelsAtOnce()},
                  {"JOINED", joined ? 1 : 0},
                  {"PACKED", cells.packing()},
                  {"CLIPPED", static_cast<int>(kind % 2)},
                  {"SHORT", static_cast<int>(kind / 2)}});
    program_.set("steps", cells.steps());
    program_.set("channelCells", cells.channelCells());
    program_.set("corner", glm::ivec2(grid.size.width, grid.size.height) * kSubcells);
    const auto count = static_cast<int>(uses_[kind].size());
    program_.set("useCount", count);
    program_.dispatch(kind >= 2 ? count : 1, kind >= 2 ? 1 : count,
                      grid.channels / cells.channelsAtOnce());
  }
  forget();
  // A driver may hold commands back until it is flushed, and idle while the next batch is walked.
  glFlush();
}

void PlacePass::forget() {
  joins_.forget();
  stored_.clear();
  edges_.clear();
  weights_.clear();
  for (std::vector<Use>& uses : uses_) uses.clear();
  placedEdges_ = 0;
}

void PlacePass::release() {
  joins_.release();
  edgeBuffer_.release();
  weightBuffer_.release();
  for (Buffer& buffer : useBuffers_) buffer.release();
}

}  // namespace supertile
