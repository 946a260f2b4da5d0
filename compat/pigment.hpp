#pragma once

#include "scene/palette.hpp"

namespace supertile {

using Pigment = PremultipliedColor;

inline Pigment pigmentOf(Color color) { return premultiplied(color); }

}  // namespace supertile
