#pragma once

#include "paint/fractal/grains.hpp"

namespace supertile {

/// Paints supertiles that have no outline in the tone of a line too fine to follow.
class FractalLineTone : private SupertileDrawer {
 public:
  FractalLineTone(const LayerInputs& inputs, double width, CellSink& sink);

  /// `tone` must be the same for all supertiles of a kind and depth. `batcher` draws on the sink.
  void add(EdgeBatcher& batcher, const Supertile& supertile, const PremultipliedColor& color,
           double tone);
  /// Whether the supertile, if its tone is solid, can be added as one, with the jumps inside it.
  [[nodiscard]] bool holdsSolid(const Supertile& supertile);
  void flush();

 private:
  [[nodiscard]] int channels() const override { return 1; }
  [[nodiscard]] int mirrorSign() const override { return 1; }
  void draw(EdgeBatcher& /*batcher*/, const Supertile& /*supertile*/, int /*depth*/,
            int /*gain*/) override {}
  /// The variant is the tone, in units of kUnitWeight.
  void drawWhole(EdgeBatcher& batcher, const Supertile& supertile, std::size_t variant) override;
  /// Null if it misses much of the supertile, or holds much else.
  [[nodiscard]] const Polygon* ringOf(const Supertile& supertile);
  /// All within the overhang of the supertile, and its jumps.
  void drawSolid(EdgeBatcher& batcher, const Supertile& supertile, const Weights& weights);
  /// The former, for one with no ring.
  void drawDiscs(EdgeBatcher& batcher, const Supertile& supertile) const;

  const LayerInputs& inputs_;
  double width_;  ///< In pixels, as is the next.
  double widestSolid_;
  /// In pixels, of a solid line past its tiles: half its width, less the distance from centroids to
  /// edges.
  double overhang_;
  std::map<std::pair<std::size_t, int>, const Polygon*> rings_;  ///< By tile and depth.
  Grains grains_;
  Stamper even_;
  Stamper solid_;
};

}  // namespace supertile
