#include "paint/raster/layers.hpp"
#include "paint/raster/stamper.hpp"
#include "paint/raster/tile_buffer.hpp"
#include "paint/tile_colors.hpp"
#include "walk/trace.hpp"

namespace supertile {
namespace {

/// The tile size, in pixels, below which stamps take over.
constexpr double kStampTiles = 3;

/// Each supertile in the mean colour of its tiles.
class TileDrawer : public SupertileDrawer {
 public:
  TileDrawer(RuleCaches& caches, TileColors& colors, TileBuffers& buffers)
      : caches_(caches), model_(caches.model()), colors_(colors), buffers_(buffers) {}

  [[nodiscard]] int channels() const override { return 4; }
  [[nodiscard]] int mirrorSign() const override { return 1; }

  void draw(EdgeBatcher& batcher, const Supertile& supertile, int depth, int gain) override {
    const auto take = [&](const Supertile& part, bool /*inside*/) {
      const int levels = part.depth - depth;
      if (levels > 0 && !colors_.isEven(part)) return placeParts(batcher, part, levels, gain);
      batcher.setWeights(weightsOf(colors_.of(part), gain));
      batcher.polygon(model_.geometry().shape(part.kind).outline, part.place);
      return true;
    };
    Walk(model_, batcher.box(), colors_.sweepDepths()).run(supertile, take, [](const Supertile&) {
    });
  }

 private:
  /// Returns false if no buffer suits them.
  bool placeParts(EdgeBatcher& batcher, const Supertile& supertile, int levels, int gain) {
    if (colors_.coloring() == TileColoring::Curve ||
        !suitsTileBuffer(caches_, batcher, supertile, levels))
      return false;
    const int depth = supertile.depth - levels;
    // One buffer serves all orientations that have the same colour, so it is made for the colour
    // alone.
    const Weights orientation =
        colors_.coloring() == TileColoring::Orientation
            ? weightsOf(colors_.of({supertile.kind, 0, supertile.place}), 1 << 24)
            : Weights{};
    const auto add = [&](EdgeBufferBuilder& edges, const Supertile& part) {
      edges.polygon(model_.geometry().shape(part.kind).outline, part.place,
                    weightsOf(colors_.of({part.kind, depth, supertile.place * part.place}), gain));
    };
    return batcher.place(
        buffers_.at({tileOf(supertile.kind), levels, depth, gain, colors_.coloring(), orientation},
                    [&] { return tileBuffer(model_, supertile.kind, levels, add); }),
        supertile.place);
  }

  RuleCaches& caches_;
  const Model& model_;
  TileColors& colors_;
  TileBuffers& buffers_;
};

void drawTiles(const LayerInputs& inputs, TileColors colors, TileBuffers& ofFrame, CellSink& sink,
               const Transform& toCells) {
  const Model& model = inputs.caches->model();
  // Along the curve, whole supertiles have one colour.
  const bool stamped = inputs.tileSize() < kStampTiles && colors.coloring() != TileColoring::Curve && !colors.uniform();
  const bool upright = colors.coloring() == TileColoring::Orientation;
  StampPlan plan =
      stamped ? planStamps(model, *inputs.path, inputs.traits.variety * (upright ? 4 : 1), 4)
              : StampPlan{};
  plan.flatChannels = colors.opaque() ? 1 : 0;
  plan.turns = !upright;
  // Colours by orientation change as the view turns.
  TileDrawer drawer(*inputs.caches, colors, upright ? ofFrame : inputs.caches->tileBuffers());
  Stamper stamper(model, drawer, plan, sink);
  EdgeBatcher batcher(sink);
  const Walk walk(model, batcher.box());
  for (const Stop& stop : inputs.path->local.stops) {
    if (stop.isPoint) continue;
    if (stamped) {
      walk.forEach(onCells(stop, toCells), plan.depth,
                   [&](const Supertile& part) { stamper.add(batcher, forwards(part)); });
    } else {
      drawer.draw(batcher, onCells(stop, toCells), 0, kUnitWeight);
    }
  }
  for (const ClippedTile& tile : inputs.path->local.clippedTiles) {
    Polygon outline = transformed(tile.outline, toCells);
    if (signedArea(outline) < 0) std::reverse(outline.begin(), outline.end());
    batcher.setWeights(weightsOf(colors.of(tile), kUnitWeight));
    batcher.polygon(outline);
  }
  batcher.finish();
  stamper.flush();
}

}  // namespace

RasterLayer makeTileLayer(const LayerInputs& inputs, const Scene& scene) {
  RasterLayer layer;
  layer.channels = 4;
  layer.weighted = true;
  layer.bounded = true;
  layer.draw = [inputs, colors = TileColors(inputs, scene.coloring, turnOf(scene)),
                buffers = std::make_shared<TileBuffers>()](CellSink& sink,
                                                           const Transform& toCells) {
    drawTiles(inputs, colors, *buffers, sink, toCells);
  };
  return layer;
}

}  // namespace supertile
