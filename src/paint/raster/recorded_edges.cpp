#include "paint/raster/recorded_edges.hpp"

namespace supertile {
namespace {

class RecordingSink : public CellSink {
 public:
  RecordingSink(Size size, const Transform& fromCells)
      : size_(size), scale_(scaleOf(fromCells) / kSubcells) {
    buffer_.origin = fromCells({});
  }

  [[nodiscard]] CellLayout layout() const override { return {size_, 4, true}; }
  [[nodiscard]] std::size_t batchSize() const override { return 4096; }
  [[nodiscard]] std::size_t atlasCapacity() const override { return 0; }
  void addAtlas(const StampAtlas& /*atlas*/) override {}

  void addEdges(std::span<const Vertex> vertices, std::span<const std::int32_t> weights) override {
    const auto pointAt = [&](Vertex v) { return Vec{v.x * scale_, (v.y & ~kPenUp) * scale_}; };
    for (std::size_t i = 1; i < vertices.size(); ++i) {
      if ((vertices[i].y & kPenUp) != 0) continue;
      appendEdge(buffer_, pointAt(vertices[i - 1]), pointAt(vertices[i]));
      std::copy_n(&weights[4 * i], 4, buffer_.weights.emplace_back().begin());
    }
  }

  SharedEdges finish() { return finished(std::move(buffer_)); }

 private:
  Size size_;
  double scale_;  ///< The tile's units in a subcell.
  EdgeBuffer buffer_;
};

}  // namespace

SharedEdges recordEdges(const Model& model, const Supertile& supertile, double margin,
                        const SupertileDrawing& draw) {
  Supertile upright{supertile.kind, supertile.depth, {{scaleOf(supertile.place), 0}}};
  const Box bounds = boundsOf(model, upright).grown(margin + 1);
  upright.place.shift = -bounds.low;
  RecordingSink sink({static_cast<int>(bounds.size().x) + 1, static_cast<int>(bounds.size().y) + 1},
                     upright.place.inverse());
  EdgeBatcher batcher(sink);
  draw(batcher, upright);
  batcher.finish();
  return sink.finish();
}

}  // namespace supertile
