#pragma once

#include "compat/figure.hpp"

namespace supertile {

std::vector<FigureLayer> lineFigure(const Subject& subject, const Scene& scene);
void appendClipped(const Polygon& line, const Box& box, std::vector<Polygon>& pieces);

}  // namespace supertile
