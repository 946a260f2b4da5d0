#pragma once

#include "paint/layer_inputs.hpp"
#include "paint/raster/stamper.hpp"

namespace supertile {

/// The plan with larger grains, which with fine rings fill as its own would. The rings of
/// tiles with no outline do not cancel, so many small ones are slow, and leave noise.
///
/// There is one if the curve has no pattern between the two sizes: it neither crosses itself nor
/// jumps, and all supertiles have one tone.
std::optional<StampPlan> withEvenGrains(const LayerInputs& inputs, std::size_t seed,
                                        StampPlan plan);

}  // namespace supertile
