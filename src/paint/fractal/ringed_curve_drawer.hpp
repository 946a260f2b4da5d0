#pragma once

#include "curve/fractal_shapes.hpp"
#include "paint/layer_inputs.hpp"
#include "paint/raster/curve_drawer.hpp"

namespace supertile {

/// For tiles with no outline whose curves are closed by chords. The rings of neighbours do not
/// cancel as the sides of polygons do, so each is drawn once, into its stamp's second channel.
class RingedCurveDrawer : public CurveDrawer {
 public:
  explicit RingedCurveDrawer(const LayerInputs& inputs)
      : CurveDrawer(*inputs.caches), inputs_(inputs) {}

  [[nodiscard]] int channels() const override { return 2; }

  void draw(EdgeBatcher& batcher, const Supertile& supertile, int depth, int gain) override {
    // The tone ends at the ring, so a rougher one would leave seams.
    constexpr double kCellsInPixel = 2;
    if (depth < supertile.depth) {
      const Model& model = inputs_.caches->model();
      const double pixels =
          model.diameter(supertile.kind) *
          std::exp2(inputs_.path->log2Scale + supertile.depth * model.log2Expansion());
      batcher.setWeights({0, gain});
      batcher.polygon(model.fractals().ring(supertile.kind, kCellsInPixel * pixels),
                      supertile.place);
    }
    CurveDrawer::draw(batcher, supertile, depth, gain);
  }

 private:
  [[nodiscard]] bool coversOutlines() const override { return false; }

  const LayerInputs& inputs_;
};

}  // namespace supertile
