#pragma once

#include "paint/layer_inputs.hpp"
#include "paint/raster/stroker.hpp"

namespace supertile {

/// The stroked outlines of the runs of one layer. All supertiles of one kind and depth have the
/// same one, so it is worked out when first needed. Threads may share it.
class RunOutlines {
 public:
  explicit RunOutlines(LayerInputs inputs) : inputs_(std::move(inputs)) {}

  /// Strokes on through a supertile that has a run, on a grid with `fineness` cells across a pixel.
  /// Returns false, and draws nothing, if no stored outline suits it.
  bool stroke(const Supertile& supertile, const Weights& weights, int fineness, Stroker& stroker,
              EdgeBatcher& batcher);

 private:
  LayerInputs inputs_;
  EdgeBufferCache<std::tuple<DirectedTile, int, int>> buffers_;  ///< By kind, depth and fineness.
};

}  // namespace supertile
