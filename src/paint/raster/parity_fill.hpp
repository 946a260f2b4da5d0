#pragma once

#include "paint/layer_inputs.hpp"
#include "paint/raster/stamper.hpp"

namespace supertile {

/// Whether the fill is even-odd, and long jumps often cross the curve. Stamps are then less exact.
bool jumpsCross(const LayerInputs& inputs, const Scene& scene);

struct ParityPlan {
  StampPlan stamps;
  /// If set, the stamps have no detail of their own, and these are laid over them.
  std::shared_ptr<const ParityImages::Row> images;
};

/// How to fill tiles under a pixel by their parity, if the rule is even-odd and the curve crosses
/// itself. The mean winding number of a pixel then says little about what is filled.
std::optional<ParityPlan> planParityFill(const LayerInputs& inputs, const Scene& scene);

/// The curve is the sum of a loop for each supertile, closed along its outline, and of a coarse
/// path along those outlines. Stamps put the loops' filled share in one channel, the coarse path
/// goes in the other, and a place is filled if just one of the two is odd there.
///
/// That takes the two as unrelated within a pixel, which along an outline they are not. So each
/// supertile takes its own winding number out of the coarse path, and inverts its stamp if that is
/// odd. What remains of the path is its jumps.
///
/// An outline between a jump's ends loses its contrast as the jump does. Fractal ones are long, and
/// in a tangled curve most outlines are such. So those supertiles are closed by their chords, and
/// their stamps hold their tone as well.
void drawParityFill(const LayerInputs& inputs, const ParityPlan& plan, CellSink& sink,
                    const Transform& toCells);

}  // namespace supertile
