#pragma once

#include "paint/fractal/grains.hpp"
#include "paint/raster/curve_drawer.hpp"

namespace supertile {

/// For tiles that are mostly holes. No outline says where their curve is, so the second channel
/// gets their area instead, and a hole keeps its own winding number.
class LacyCurveDrawer : public CurveDrawer {
 public:
  explicit LacyCurveDrawer(const LayerInputs& inputs)
      : CurveDrawer(*inputs.caches), grains_(inputs) {}

  [[nodiscard]] int channels() const override { return 2; }

  void draw(EdgeBatcher& batcher, const Supertile& supertile, int depth, int gain) override {
    // A curve whose tiles take up this share of a pixel winds through all of it.
    constexpr double kTangledShare = 0.2;
    CurveDrawer::draw(batcher, supertile, depth, gain);
    if (depth >= supertile.depth) return;
    grains_.draw(batcher, supertile, {0, gain / kTangledShare / kUnitWeight});
    batcher.setWeights({gain});
  }

 private:
  [[nodiscard]] bool coversOutlines() const override { return false; }

  Grains grains_;
};

}  // namespace supertile
