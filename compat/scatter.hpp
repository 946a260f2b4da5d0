#pragma once

#include "math/quasi_random.hpp"

namespace supertile {

inline Vec scatterPoint(const Box& box, int index) { return quasiRandomPoint(box, index); }

}  // namespace supertile
