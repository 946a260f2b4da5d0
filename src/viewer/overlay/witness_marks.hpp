#pragma once

#include "viewer/state/check/witness.hpp"

namespace supertile {

/// Marks the witness over the picture, with its caption at the top, to the right of `left`.
void markWitness(const Witness& witness, const Scene& scene, float left);

}  // namespace supertile
