#pragma once

#include "paint/layer_inputs.hpp"

namespace supertile {

/// For a fill with tiles of `tileSize` pixels. Signed area is exact in a cell that sees two
/// adjacent winding numbers. Where crossings remain, and are dense enough to show, a pixel gets
/// several. `uncross` says whether the curve's buffers are uncrossed.
CellSamples samplesFor(const LayerInputs& inputs, const Scene& scene, bool uncross,
                       double tileSize);

/// Whether one cell a pixel does for a curve whose supertiles of that depth are uncrossed.
bool uncrossingSuffices(const LayerInputs& inputs, const Scene& scene, int depth, double tileSize);

/// Whether a nonzero fill can have a RasterLayer::drawParity. The curve must wind round the view
/// too few times to overflow a sparse cell.
bool suitsParity(const LayerInputs& inputs);

/// For an even-odd fill whose crossings would show as specks: the depth of the trees from which an
/// ExactParityPath draws it with one cell to a pixel.
std::optional<int> exactParityDepth(const LayerInputs& inputs, const Scene& scene);

}  // namespace supertile
