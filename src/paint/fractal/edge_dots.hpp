#pragma once

#include "paint/layer_inputs.hpp"
#include "paint/raster/stamper.hpp"
#include "substitution/fractal/boundary_table.hpp"

namespace supertile {

using EdgeState = BoundaryTable::State;

/// The part of a tile's boundary that one of its descendants has, as discs on points of it. Or
/// else all the edges between a supertile's parts.
class EdgeDotDrawer : public SupertileDrawer {
 public:
  /// `depth` is that of the parts, and `weight` that of a boundary. Edges between parts have all.
  EdgeDotDrawer(const LayerInputs& inputs, int depth, double width, int weight);

  /// The variant that stands for those edges.
  [[nodiscard]] std::size_t innerEdges() const { return table_.size(); }

  [[nodiscard]] int channels() const override { return 1; }
  [[nodiscard]] int mirrorSign() const override { return 1; }
  void draw(EdgeBatcher& /*batcher*/, const Supertile& /*supertile*/, int /*depth*/,
            int /*gain*/) override {}

  /// Any other variant is the state.
  void drawWhole(EdgeBatcher& batcher, const Supertile& piece, std::size_t variant) override;

 private:
  struct Dots {
    EdgeBatcher& batcher;
    Polygon disc;
    double widest = 0;  ///< In cells: of the descendants that get one.
  };

  /// Draws the boundary of `own`, less what lies on that of `rim`. A piece above the parts' depth
  /// has no state of its own yet.
  void dot(const Dots& dots, const Supertile& piece, std::optional<EdgeState> own,
           EdgeState rim) const;

  const LayerInputs& inputs_;
  const Model& model_;
  const BoundaryTable& table_;
  int depth_;
  double width_;
  int weight_;
};

}  // namespace supertile
