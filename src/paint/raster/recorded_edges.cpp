#include "paint/raster/recorded_edges.hpp"

namespace supertile {
namespace {

class RecordingSink : public CellSink {
 public:
  RecordingSink(Size size, const Transform& fromCells) : size_(size), fromCells_(fromCells) {
    buffer_.origin = fromCells(boxOf(size).middle());
  }

  [[nodiscard]] CellLayout layout() const override { return {size_, 4, true}; }
  [[nodiscard]] std::size_t batchSize() const override { return 4096; }
  [[nodiscard]] std::size_t atlasCapacity() const override { return 0; }
  void addAtlas(const StampAtlas& /*atlas*/) override {}

  void addEdges(std::span<const Vertex> vertices, std::span<const std::int32_t> weights) override {
    const auto pointAt = [&](Vertex v) {
      return fromCells_(Vec{1.0 * v.x, 1.0 * (v.y & ~kPenUp)} / kSubcells) - buffer_.origin;
    };
    for (std::size_t i = 1; i < vertices.size(); ++i) {
      if ((vertices[i].y & kPenUp) != 0) continue;
      appendEdge(buffer_, pointAt(vertices[i - 1]), pointAt(vertices[i]));
      std::copy_n(&weights[4 * i], 4, buffer_.weights.emplace_back().begin());
    }
  }

  SharedEdges finish() { return finished(std::move(buffer_)); }

 private:
  Size size_;
  Transform fromCells_;
  EdgeBuffer buffer_;
};

}  // namespace

bool RecordedEdges::place(EdgeBatcher& batcher, const Supertile& supertile, const Weights& variant,
                          const Drawing& draw) {
  // Sizes are rounded, so that a buffer is the same whichever supertile first asks for it.
  constexpr double kSizesInOctave = 4;
  const double scale = scaleOf(supertile.place);
  if (batcher.channels() == 0 || !batcher.takesBuffers(0, model_.diameter(supertile.kind) * scale))
    return false;
  const long size = std::lround(kSizesInOctave * std::log2(scale));
  const auto record = [&] {
    Supertile own{supertile.kind,
                  supertile.depth,
                  {{std::exp2(static_cast<double>(size) / kSizesInOctave), 0}}};
    const Box bounds =
        boundsOf(model_, own).grown(model_.diameter(own.kind) * own.place.axis.x + 1);
    own.place.shift = -bounds.low;
    RecordingSink sink(
        {static_cast<int>(bounds.size().x) + 1, static_cast<int>(bounds.size().y) + 1},
        own.place.inverse());
    EdgeBatcher recorder(sink);
    draw(recorder, own);
    recorder.finish();
    return sink.finish();
  };
  return batcher.place(buffers_.at({supertile.kind, supertile.depth, size, variant}, record),
                       supertile.place);
}

}  // namespace supertile
