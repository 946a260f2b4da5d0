#pragma once

#include "paint/layer_inputs.hpp"

namespace supertile {

/// The outlines of the supertiles of one depth.
struct Generation {
  int depth = 0;
  double width = 0;  ///< In pixels.
};

/// Those that are outlined, from the lowest up, each bolder than the one before. The last has the
/// greatest width, and stands for all above it. Those too small to show are left out.
std::vector<Generation> outlinedGenerations(const LayerInputs& inputs);

}  // namespace supertile
