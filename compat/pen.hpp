#pragma once

#include "paint/raster/edge_batcher.hpp"

namespace supertile {

using Pen = EdgeBatcher;

}  // namespace supertile
