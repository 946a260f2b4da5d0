#include "paint/raster/layers.hpp"
#include "paint/raster/stamper.hpp"
#include "paint/raster/tile_buffer.hpp"
#include "walk/trace.hpp"

namespace supertile {
namespace {

/// The tile size, in pixels, below which stamps take over.
constexpr double kStampTiles = 3;

/// By tile, its levels in the buffer, the depth of its parts, and the gain.
using TileBuffers = EdgeBufferCache<std::tuple<std::size_t, int, int, int>>;

/// Each supertile in the mean colour of its tiles.
class TileDrawer : public SupertileDrawer {
 public:
  TileDrawer(RuleCaches& caches, TileBuffers& buffers)
      : caches_(caches), model_(caches.model()), buffers_(buffers) {}

  [[nodiscard]] int channels() const override { return 4; }

  void draw(EdgeBatcher& batcher, const Supertile& supertile, int depth, int gain) override {
    const std::vector<Weights>& weights = weightsAt(std::min(depth, supertile.depth), gain);
    const auto take = [&](const Supertile& part, bool /*inside*/) {
      const int levels = part.depth - depth;
      if (levels <= 0) {
        batcher.setWeights(weights[tileOf(part.kind)]);
        batcher.polygon(model_.geometry().shape(part.kind).outline, part.place);
        return true;
      }
      const auto make = [&] {
        return tileBuffer(model_, part.kind, levels,
                          [&](EdgeBufferBuilder& edges, const Supertile& tile) {
                            edges.polygon(model_.geometry().shape(tile.kind).outline, tile.place,
                                          weights[tileOf(tile.kind)]);
                          });
      };
      return suitsTileBuffer(caches_, batcher, part, levels) &&
             batcher.place(buffers_.at({tileOf(part.kind), levels, depth, gain}, make), part.place);
    };
    Walk(model_, batcher.box()).run(supertile, take, [](const Supertile&) {});
  }

 private:
  /// By tile.
  const std::vector<Weights>& weightsAt(int depth, int gain) {
    std::vector<Weights>& weights = weights_[{depth, gain}];
    if (!weights.empty()) return weights;
    const auto colors = caches_.meanColors(depth);
    for (const PremultipliedColor& color : *colors) weights.push_back(weightsOf(color, gain));
    return weights;
  }

  RuleCaches& caches_;
  const Model& model_;
  TileBuffers& buffers_;
  std::map<std::pair<int, int>, std::vector<Weights>> weights_;
};

void drawTiles(const LayerInputs& inputs, TileBuffers& buffers, CellSink& sink,
               const Transform& toCells) {
  const Model& model = inputs.caches->model();
  const bool stamped = inputs.tileSize() < kStampTiles;
  StampPlan plan =
      stamped ? planStamps(model, *inputs.path, inputs.traits.variety, 4) : StampPlan{};
  const auto colors = inputs.caches->meanColors(0);
  const auto opaque = [](const PremultipliedColor& color) { return color[3] == 1; };
  plan.flatChannels = std::all_of(colors->begin(), colors->end(), opaque) ? 1 : 0;
  TileDrawer drawer(*inputs.caches, buffers);
  Stamper stamper(model, drawer, plan, sink);
  EdgeBatcher batcher(sink);
  const Walk walk(model, batcher.box());
  for (const Stop& stop : inputs.path->local.stops) {
    if (stop.isPoint) continue;
    if (stamped) {
      walk.forEach(onCells(stop, toCells), plan.depth,
                   [&](const Supertile& part) { stamper.add(batcher, part); });
    } else {
      drawer.draw(batcher, onCells(stop, toCells), 0, kUnitWeight);
    }
  }
  for (const ClippedTile& tile : inputs.path->local.clippedTiles) {
    Polygon outline = transformed(tile.outline, toCells);
    if (signedArea(outline) < 0) std::reverse(outline.begin(), outline.end());
    batcher.setWeights(weightsOf(premultiplied(tileColor(model.rule(), tile.tile)), kUnitWeight));
    batcher.polygon(outline);
  }
  batcher.finish();
  stamper.flush();
}

}  // namespace

RasterLayer makeTileLayer(const LayerInputs& inputs) {
  RasterLayer layer;
  layer.channels = 4;
  layer.weighted = true;
  layer.draw = [inputs, buffers = std::make_shared<TileBuffers>()](CellSink& sink,
                                                                   const Transform& toCells) {
    drawTiles(inputs, *buffers, sink, toCells);
  };
  return layer;
}

}  // namespace supertile
