#pragma once

#include "compat/painter.hpp"
#include "paint/vector/figure.hpp"

namespace supertile {

double estimateVertices(Painter& painter, const Shot& shot, int level);
Figure figureOf(Painter& painter, const Shot& shot, int level);

}  // namespace supertile
