#include "paint/raster/layers.hpp"
#include "paint/raster/stamper.hpp"
#include "walk/trace.hpp"

namespace supertile {
namespace {

/// The tile size, in pixels, below which stamps take over.
constexpr double kStampTiles = 3;

/// Each supertile in the mean colour of its tiles.
class TileDrawer : public SupertileDrawer {
 public:
  explicit TileDrawer(RuleCaches& caches) : caches_(caches) {}

  [[nodiscard]] int channels() const override { return 4; }

  void draw(EdgeBatcher& batcher, const Supertile& supertile, int depth, int gain) override {
    const Model& model = caches_.model();
    const std::vector<Weights>& weights = weightsAt(std::min(depth, supertile.depth), gain);
    Walk(model, batcher.box()).forEach(supertile, depth, [&](const Supertile& part) {
      batcher.setWeights(weights[tileOf(part.kind)]);
      batcher.polygon(model.geometry().shape(part.kind).outline, part.place);
    });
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
  std::map<std::pair<int, int>, std::vector<Weights>> weights_;
};

void drawTiles(const LayerInputs& inputs, CellSink& sink, const Transform& toCells) {
  const Model& model = inputs.caches->model();
  const bool stamped = inputs.tileSize() < kStampTiles;
  const StampPlan plan =
      stamped ? planStamps(model, *inputs.path, inputs.traits.variety) : StampPlan{};
  TileDrawer drawer(*inputs.caches);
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
  layer.draw = [inputs](CellSink& sink, const Transform& toCells) {
    drawTiles(inputs, sink, toCells);
  };
  return layer;
}

}  // namespace supertile
