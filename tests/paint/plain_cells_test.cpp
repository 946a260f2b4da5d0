#include "support/expect.hpp"
#include "support/shots.hpp"

namespace supertile::testing {
namespace {

/// Fails on whatever a Canvas of release 0.1 cannot be told.
class PlainSink : public CellSink {
 public:
  explicit PlainSink(const CellLayout& layout) : layout_(layout) {}

  [[nodiscard]] CellLayout layout() const override { return layout_; }
  [[nodiscard]] std::size_t batchSize() const override { return 4096; }
  [[nodiscard]] std::size_t atlasCapacity() const override { return std::size_t{1} << 22U; }
  void addEdges(std::span<const Vertex> some, std::span<const std::int32_t> /*weights*/) override {
    vertices += some.size();
  }
  void addAtlas(const StampAtlas& atlas) override {
    EXPECT_FALSE(atlas.united || atlas.parityGain || !atlas.tints.empty());
  }
  void addPlaced(const SharedEdges& /*buffer*/, const PlacedEdges& /*placed*/) override {
    ADD_FAILURE() << "a buffer";
  }

  std::size_t vertices = 0;

 private:
  CellLayout layout_;
};

}  // namespace

TEST(PlainCells, AreAllThatAProgramsOwnRendererGets) {
  FrameBuilder builder{LayerPlanner(true)};
  for (const char* look : {"tile-size 3", "tile-size 0.3", "mode line gradient true tile-size 2",
                           "mode tiles outlines true tile-size 7"}) {
    const Shot shot = shotOf("penrose", "star", look);
    const RasterFrame frame = builder.frame(shot.scene, shot.viewport);
    for (const RasterLayer& layer : frame.layers) {
      EXPECT_FALSE(layer.exclusive) << look;
      PlainSink sink({frame.size, layer.channels, layer.weighted, layer.sparse});
      layer.draw(sink, {});
      EXPECT_GT(sink.vertices, 10U) << look;
    }
  }
}

}  // namespace supertile::testing
