#include "paint/fractal/fractal_layers.hpp"
#include "paint/fractal/grains.hpp"
#include "paint/tile_colors.hpp"
#include "walk/trace.hpp"

namespace supertile {
namespace {

/// In pixels. A grain's corners may stand out of its tile's hull.
constexpr double kGrainOverhang = 0.4;

/// A supertile in one colour, which each use of the stamp gives.
class PlainGrainDrawer : public SupertileDrawer {
 public:
  PlainGrainDrawer(const Grains& grains, double excess) : grains_(grains), excess_(excess) {}

  [[nodiscard]] int channels() const override { return 1; }
  [[nodiscard]] int mirrorSign() const override { return 1; }
  void draw(EdgeBatcher& batcher, const Supertile& supertile, int /*depth*/,
            int /*gain*/) override {
    grains_.draw(batcher, supertile, {excess_});
  }

 private:
  const Grains& grains_;
  double excess_;
};

/// A supertile in the colours of its tiles.
class ColoredGrainDrawer : public SupertileDrawer {
 public:
  ColoredGrainDrawer(const Model& model, const Grains& grains, TileColors& colors, double excess)
      : model_(model), grains_(grains), colors_(colors), excess_(excess) {}

  [[nodiscard]] int channels() const override { return 4; }
  [[nodiscard]] int mirrorSign() const override { return 1; }
  void draw(EdgeBatcher& batcher, const Supertile& supertile, int depth, int gain) override {
    if (supertile.depth > 0 && !grains_.isGrain(supertile)) {
      return forEachPart(model_.geometry(), supertile,
                         [&](const Supertile& part) { draw(batcher, part, depth, gain); });
    }
    PremultipliedColor color = colors_.of(supertile);
    for (double& channel : color) channel *= excess_;
    grains_.draw(batcher, supertile, color);
  }

 private:
  const Model& model_;
  const Grains& grains_;
  TileColors& colors_;
  double excess_;
};

StampPlan grainPlan(const LayerInputs& inputs, bool turns) {
  StampPlan plan = wholeStampPlan(
      inputs,
      kGrainOverhang * std::sqrt(std::max(1.0, inputs.caches->model().geometry().expansion / 2)),
      0);
  plan.turns = turns;
  return plan;
}

/// Covers the picture with stamps: of whole supertiles where tiles are small, and of tinted pieces
/// of tiles where they are large.
class FractalTiles {
 public:
  FractalTiles(const LayerInputs& inputs, TileColors colors, const Grains& grains, CellSink& sink)
      : inputs_(inputs),
        model_(inputs.caches->model()),
        colors_(std::move(colors)),
        upright_(colors_.coloring() == TileColoring::Orientation),
        widest_(stampWidthFor(inputs, upright_ ? 2 : 0.5)),
        plainDrawer_(grains, colors_.opaque() || colors_.uniform() ? kGrainExcess : 1),
        coloredDrawer_(model_, grains, colors_, colors_.opaque() ? kGrainExcess : 1),
        plain_(model_, plainDrawer_, grainPlan(inputs, true), sink),
        colored_(model_, coloredDrawer_, grainPlan(inputs, !upright_), sink),
        walk_(model_, boxOf(sink.layout().size).grown(1), colors_.sweepDepths()) {}

  void draw(const Transform& toCells) {
    for (const Stop& stop : inputs_.path->local.stops) {
      if (stop.isPoint) continue;
      walk_.run(
          onCells(stop, toCells),
          [&](const Supertile& part, bool inside) { return take(part, inside); },
          [](const Supertile&) {});
    }
    for (const ClippedTile& tile : inputs_.path->local.clippedTiles) {
      for (const TilePiece& piece : tile.pieces)
        cover(onCells({piece.supertile}, toCells), colors_.of(tile), false);
    }
    plain_.flush();
    colored_.flush();
  }

 private:
  [[nodiscard]] bool fits(const Supertile& supertile) const {
    return model_.diameter(supertile.kind) * scaleOf(supertile.place) <= widest_;
  }

  bool take(const Supertile& supertile, bool inside) {
    // Along the curve, a stamp of this size is about one colour anyway.
    const bool byCurve = colors_.coloring() == TileColoring::Curve;
    if (supertile.depth == 0 || colors_.isEven(supertile) ||
        (byCurve && model_.diameter(supertile.kind) * scaleOf(supertile.place) < 4)) {
      cover(supertile, colors_.of(supertile), inside);
      return true;
    }
    // The variant keeps these stamps apart from the plain ones.
    return !byCurve && fits(supertile) && colored_.addWhole(forwards(supertile), 0, 1);
  }

  void cover(const Supertile& supertile, const PremultipliedColor& color, bool inside) {
    // One colour for all is the layer's own.
    const std::uint32_t tint = colors_.uniform() ? 0 : tintOf(color);
    const auto stamp = [&](const Supertile& part, bool /*inside*/) {
      return fits(part) && plain_.addWhole(forwards(part), tint);
    };
    walk_.run(
        supertile, stamp, [](const Supertile&) {}, inside);
  }

  const LayerInputs& inputs_;
  const Model& model_;
  TileColors colors_;
  bool upright_;
  double widest_;
  PlainGrainDrawer plainDrawer_;
  ColoredGrainDrawer coloredDrawer_;
  Stamper plain_;
  Stamper colored_;
  Walk walk_;
};

}  // namespace

RasterLayer makeFractalTileLayer(const LayerInputs& inputs, const Scene& scene) {
  RasterLayer layer;
  const TileColors colors(inputs, scene.coloring, turnOf(scene));
  layer.channels = colors.uniform() ? 1 : 4;
  layer.color = colorOf(colors.uniform().value_or(PremultipliedColor{}));
  layer.weighted = true;
  layer.draw = [inputs, colors, grains = Grains(inputs)](CellSink& sink, const Transform& toCells) {
    FractalTiles(inputs, colors, grains, sink).draw(toCells);
  };
  return layer;
}

}  // namespace supertile
