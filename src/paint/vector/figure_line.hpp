#pragma once

#include "paint/vector/figure.hpp"

namespace supertile {

/// The open curve, with a layer for each colour. For a plotter it is one stroke, which follows the
/// edge of the view wherever the curve is outside.
std::vector<FigureLayer> lineFigure(const Subject& subject, const Scene& scene);

/// Appends the stretches of an open line that are inside the box.
void appendClipped(const Polygon& line, const Box& box, std::vector<Polygon>& pieces);

}  // namespace supertile
