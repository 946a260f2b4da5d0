#include "render/gpu/place_pass.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace supertile {
namespace {

/// Edges for one work group: up to 16 for each of its threads.
constexpr std::size_t kEdgesInUse = 512;
/// 8 MB of edges, and 16 MB of lasting ones, which is room for all of a rule's largest buffers.
constexpr std::size_t kMostTexels = 524'288;
constexpr std::size_t kMostResidentTexels = 2 * kMostTexels;
/// These keep a dispatch short, and let a GPU draw one batch while the CPU walks the next.
constexpr std::size_t kMostPlacedEdges = 1'000'000;
/// Their four texels each are also the most that OpenGL promises a buffer texture.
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
    const Vec step{buffer.toX()[i] - buffer.fromX[i], buffer.toY()[i] - buffer.fromY[i]};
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

bool isResident(const EdgeBuffer& buffer) {
  return buffer.lasting && buffer.size <= ResidentEdges::kLeastCapacity;
}

}  // namespace

PlacePass::PlacePass(std::size_t bufferTexels)
    : mostTexels_(std::min(kMostTexels, bufferTexels)),
      resident_(std::min(kMostResidentTexels, bufferTexels)) {}

int PlacePass::store(const Cells& cells, const SharedEdges& buffer, std::size_t first,
                     std::size_t count) {
  if (isResident(*buffer)) {
    if (const std::optional<int> start = resident_.find(buffer))
      return *start + static_cast<int>(first);
    flush(cells);
    resident_.makeRoom();
    return resident_.find(buffer).value_or(0) + static_cast<int>(first);
  }
  const bool ownWeights = !buffer->weights.empty();
  if ((edges_.size() + count) * (ownWeights ? 4 : 1) > mostTexels_ ||
      (!edges_.empty() && ownWeights == weights_.empty()))
    flush(cells);
  const auto [entry, isNew] = stored_.try_emplace({buffer, first}, static_cast<int>(edges_.size()));
  if (!isNew) return entry->second;
  for (const std::size_t i : orderOf(*buffer, first, count)) {
    edges_.push_back(buffer->edge(i));
    if (ownWeights) weights_.push_back(buffer->weights[i]);
  }
  return entry->second;
}

void PlacePass::makeRoom(const Cells& cells) {
  if (placedEdges_ > kMostPlacedEdges || waitingUses_ == kMostUses) flush(cells);
}

void PlacePass::addUse(const PlacedEdges& placed, bool unitWeights, Source source, bool few,
                       int firstEdge, int edgeCount) {
  static_assert(sizeof(Use) == 64);
  Weights weights = unitWeights ? Weights{1, 1, 1, 1} : placed.weights;
  for (std::int32_t& weight : weights) weight *= placed.sense;
  Batch& batch = batches_[static_cast<std::size_t>(source) * kBatchesOfSource + (few ? 2U : 0U) +
                          (placed.clipped ? 1U : 0U)];
  batch.uses.push_back({{placed.xAxis.x, placed.xAxis.y, placed.yAxis.x, placed.yAxis.y},
                        {placed.start.x, placed.start.y, placed.end.x, placed.end.y},
                        weights,
                        placed.offset,
                        firstEdge,
                        edgeCount});
  ++waitingUses_;
}

void PlacePass::add(const Cells& cells, const SharedEdges& buffer, const PlacedEdges& placed) {
  const std::size_t stretches = (buffer->size + kEdgesInUse - 1) / kEdgesInUse;
  for (std::size_t stretch = 0; stretch < stretches; ++stretch) {
    makeRoom(cells);
    const std::size_t first = buffer->size * stretch / stretches;
    const std::size_t count = buffer->size * (stretch + 1) / stretches - first;
    const int texel = store(cells, buffer, first, count);
    const bool closes = buffer->end && stretch + 1 == stretches;
    addUse(placed, !buffer->weights.empty() || cells.layout().sparse,
           isResident(*buffer) ? Source::Resident : Source::Sent, buffer->size <= kFewEdges, texel,
           static_cast<int>(count) * (closes ? -1 : 1));
    placedEdges_ += count;
  }
}

void PlacePass::add(const Cells& cells, const SharedLine& line, const PlacedEdges& placed) {
  // The outline of a thin line takes a third of its room.
  constexpr int kFewTexels = 3 * kFewEdges;
  const std::size_t stretches = JoinPass::stretchesOf(*line);
  for (std::size_t stretch = 0; stretch < stretches; ++stretch) {
    makeRoom(cells);
    if (joins_.texels() + JoinPass::mostTexelsOf(*line) > mostTexels_) flush(cells);
    const JoinPass::Room room = joins_.add(line, stretch);
    addUse(placed, cells.layout().sparse, Source::Joined, room.texels <= kFewTexels,
           room.firstTexel, room.texels);
    placedEdges_ += line->extent().size / stretches;
  }
}

void PlacePass::upload() {
  if (!edges_.empty()) edgeBuffer_.upload(std::as_bytes(std::span(edges_)));
  if (!weights_.empty()) weightBuffer_.upload(std::as_bytes(std::span(weights_)));
  resident_.upload();
  joins_.upload();
  for (std::size_t kind = 0; kind < batches_.size(); ++kind) {
    auto& [uses, buffer] = batches_[kind];
    // Threads that run in step then have the same edges.
    const auto byEdges = [](const Use& a, const Use& b) { return a.firstEdge < b.firstEdge; };
    if (kind % kBatchesOfSource >= 2) std::stable_sort(uses.begin(), uses.end(), byEdges);
    if (!uses.empty()) buffer.upload(std::as_bytes(std::span(uses)));
  }
}

void PlacePass::bindEdges(Source source) {
  if (source == Source::Resident) return resident_.bind();
  if (source == Source::Joined) return joins_.run();
  edgeBuffer_.bindTexture(0, GL_RGBA32F, std::span(edges_).size_bytes());
  if (!weights_.empty()) weightBuffer_.bindTexture(1, GL_R32I, std::span(weights_).size_bytes());
}

void PlacePass::draw(const Cells& cells, Source source) {
  const CellLayout& grid = cells.layout();
  bool bound = false;
  for (std::size_t kind = 0; kind < kBatchesOfSource; ++kind) {
    auto& [uses, buffer] = batches_[static_cast<std::size_t>(source) * kBatchesOfSource + kind];
    if (uses.empty()) continue;
    if (!std::exchange(bound, true)) bindEdges(source);
    const bool few = kind >= 2;
    buffer.bindTexture(2, GL_RGBA32I, std::span(uses).size_bytes());
    cells.bindForAdding();
    program_.use({{"OWN_WEIGHTS", source == Source::Sent && !weights_.empty() ? 1 : 0},
                  {"AT_ONCE", cells.channelsAtOnce()},
                  {"PACKED", cells.packing()},
                  {"CLIPPED", static_cast<int>(kind % 2)}});
    program_.set("joined", source == Source::Joined ? 1 : 0);
    program_.set("fewEdges", few ? 1 : 0);
    program_.set("channels", grid.channels);
    program_.set("steps", cells.steps());
    program_.set("channelCells", cells.channelCells());
    program_.set("corner", glm::ivec2(grid.size.width, grid.size.height) * kSubcells);
    const auto count = static_cast<int>(uses.size());
    program_.set("useCount", count);
    program_.dispatch(few ? count : 1, few ? 1 : count, cells.channelGroups());
  }
}

void PlacePass::flush(const Cells& cells) {
  if (waitingUses_ == 0) return;
  // An upload after a dispatch could wait for it.
  upload();
  for (const Source source : {Source::Sent, Source::Resident, Source::Joined}) draw(cells, source);
  forget();
  // A driver may hold commands back until it is flushed, and idle while the next batch is walked.
  glFlush();
}

void PlacePass::forget() {
  joins_.forget();
  stored_.clear();
  edges_.clear();
  weights_.clear();
  for (Batch& batch : batches_) batch.uses.clear();
  waitingUses_ = 0;
  placedEdges_ = 0;
}

void PlacePass::release() {
  joins_.release();
  resident_.release();
  edgeBuffer_.release();
  weightBuffer_.release();
  for (Batch& batch : batches_) batch.buffer.release();
}

}  // namespace supertile
