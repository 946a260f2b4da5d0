#include "bench/walk_time.hpp"

#include "bench/timing.hpp"

namespace supertile::testing {
namespace {

/// Has the sizes of the shaders' sink.
class IdleSink : public CellSink {
 public:
  explicit IdleSink(const CellLayout& layout) : layout_(layout) {}

  [[nodiscard]] CellLayout layout() const override { return layout_; }
  [[nodiscard]] std::size_t batchSize() const override { return 32'768; }
  [[nodiscard]] std::size_t atlasCapacity() const override { return std::size_t{1} << 22U; }
  [[nodiscard]] bool mirrorsStamps() const override { return true; }
  [[nodiscard]] bool takesBuffers() const override { return true; }
  void addEdges(std::span<const Vertex> /*vertices*/,
                std::span<const std::int32_t> /*weights*/) override {}
  void addAtlas(const StampAtlas& atlas) override {
    IdleSink own(atlas.layout);
    atlas.draw(own);
  }

 private:
  CellLayout layout_;
};

}  // namespace

double walkMilliseconds(Bench& bench, const Shot& shot) {
  return medianMilliseconds(
      [&] {
        const RasterFrame frame = bench.builder.frame(shot.scene, shot.viewport);
        for (const RasterLayer& layer : frame.layers) {
          const int samples = layer.samples;
          IdleSink sink(layer.cellsFor(frame.size));
          layer.draw(sink, {{1.0 * samples, 0}});
        }
      },
      0.03);
}

}  // namespace supertile::testing
