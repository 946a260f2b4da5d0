#pragma once

#include "paint/layer_inputs.hpp"
#include "paint/raster/stamper.hpp"
#include "substitution/fractal/boundary_table.hpp"

namespace supertile {

using EdgeState = BoundaryTable::State;

/// The part of a tile's boundary that one of its descendants has, as discs on points of it.
class EdgeDotDrawer : public SupertileDrawer {
 public:
  EdgeDotDrawer(const LayerInputs& inputs, double width, int weight);

  [[nodiscard]] int channels() const override { return 1; }
  [[nodiscard]] int mirrorSign() const override { return 1; }
  void draw(EdgeBatcher& /*batcher*/, const Supertile& /*supertile*/, int /*depth*/,
            int /*gain*/) override {}

  /// The variant is the state.
  void drawWhole(EdgeBatcher& batcher, const Supertile& piece, std::size_t variant) override;

 private:
  void dot(EdgeBatcher& batcher, const Placed<double>& piece, EdgeState state, const Polygon& disc,
           double widest) const;

  const LayerInputs& inputs_;
  const Model& model_;
  const BoundaryTable& table_;
  double width_;
  int weight_;
};

}  // namespace supertile
