#pragma once

#include "paint/layer_plan.hpp"
#include "paint/vector/figure_sink.hpp"

namespace supertile {

// A figure has branch shading as a few bands of one colour, each a layer.

/// The bands of what is empty, and then those of the fill.
void drawShadedFill(const PlannedLayer& layer, const ShadedPaint& paint, const Box& box,
                    FigureSink& sink);

void drawShadedLine(const PlannedLayer& layer, const ShadedPaint& paint, const Box& box,
                    double width, FigureSink& sink);

}  // namespace supertile
