#pragma once

#include "paint/layer_inputs.hpp"

namespace supertile {

/// In pixels. Below this tile size, a line with no stamps is painted in the tone that it gives.
constexpr double kLeastStrokedTile = 0.9;
/// In tiles. A line this wide leaves no gap between them.
constexpr double kCoveringWidth = 4;
/// In tiles. One this wide hides their size too, so spreading them loses nothing at any size.
constexpr double kSolidWidth = 12;

/// In pixels. A stamp has one colour, so those of a gradient in a smaller picture have many seams.
constexpr double kLeastTintedDiagonal = 1000;

/// Whether a line that is stroked step by step would be too dark where it overlaps itself. `width`
/// is in pixels.
bool overlapsShow(const LayerInputs& inputs, std::size_t seed, double width);

/// RasterLayer::samples for a line. Overlaps are united cell by cell, so a pixel gets several where
/// neither stamps nor strokes would be exact enough.
int lineSamplesFor(const LayerInputs& inputs, const Scene& scene);

}  // namespace supertile
