#pragma once

#include "paint/layer_inputs.hpp"
#include "paint/raster/stroker.hpp"

namespace supertile {

/// The buffer of Stroker::middleOf, for points that `scale` takes to the stroker's cells. `longest`
/// is as for `pathBuffer`. Null if there is no such outline. If `united`, what
/// overlaps counts once, which takes far longer.
SharedEdges strokeBuffer(const Stroker& stroker, const Polygon& points, double scale,
                         double longest, bool united = false);

/// Strokes on through the points, with their `outline` from `strokeBuffer`. Returns false, and
/// draws nothing, if that cannot be placed.
bool strokeFromBuffer(const SharedEdges& outline, const Polygon& points, const Transform& place,
                      const Weights& weights, Stroker& stroker, EdgeBatcher& batcher);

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
