#pragma once

#include "paint/raster/subpixel_tone.hpp"

namespace supertile {

using Grain = SubpixelTone;

}  // namespace supertile
