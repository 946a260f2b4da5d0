#pragma once

#include "paint/raster/line_buffer.hpp"

namespace supertile {

/// The twin of shaders/join.comp, for a line that is not reshaped.
SharedEdges joinLine(const LineBuffer& line);

}  // namespace supertile
