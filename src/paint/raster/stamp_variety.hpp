#pragma once

#include "paint/raster/stamper.hpp"
#include "walk/congruent_curves.hpp"

namespace supertile {

/// The value for SeedTraits::curveVariety.
double curveVariety(const Model& model, const CongruentCurves& curves, std::size_t seed);

}  // namespace supertile
