#pragma once

#include "paint/layer_inputs.hpp"
#include "paint/raster/stamper.hpp"

namespace supertile {

/// The stamps of a line add up where they overlap, which traces the long rims of fractal tiles in a
/// darker tone. This draws stamps that take the excess off again. Threads may share it.
class SeamEraser : public SupertileDrawer {
 public:
  /// Whether the seams of a line of that width would show.
  static bool isNeeded(const LayerInputs& inputs, std::size_t seed, double width);
  /// Whether the stamps' cells are so coarse that they had better unite nothing.
  static bool servesRuns(const LayerInputs& inputs, const StampPlan& plan);

  /// `plan` is that of the line's own stamps. If those unite nothing, this also takes off what
  /// their runs overlap.
  SeamEraser(LayerInputs inputs, const StampPlan& plan);

  /// For a Stamper that is given the same supertiles as the line's.
  [[nodiscard]] const StampPlan& plan() const { return plan_; }

  [[nodiscard]] int channels() const override { return 1; }
  [[nodiscard]] int mirrorSign() const override { return 1; }
  void draw(EdgeBatcher& batcher, const Supertile& supertile, int depth, int gain) override;

 private:
  [[nodiscard]] SharedEdges patchesOf(std::size_t tile, int depth) const;

  LayerInputs inputs_;
  StampPlan plan_;
  int depth_;                                             ///< Of the parts that are added up.
  EdgeBufferCache<std::pair<std::size_t, int>> patches_;  ///< By tile and depth.
};

}  // namespace supertile
