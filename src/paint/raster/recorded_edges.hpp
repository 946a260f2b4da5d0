#pragma once

#include "paint/raster/edge_buffer.hpp"
#include "walk/walk.hpp"

namespace supertile {

/// Draws closed paths, in the weights that it sets, for a supertile that is placed on cells.
using SupertileDrawing = std::function<void(EdgeBatcher&, const Supertile&)>;

/// Keeps what `draw` makes of a supertile of that kind, depth and size, as a buffer with weights of
/// its own. It may reach `margin` cells past the hull.
SharedEdges recordEdges(const Model& model, const Supertile& supertile, double margin,
                        const SupertileDrawing& draw);

}  // namespace supertile
