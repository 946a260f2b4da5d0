#pragma once

#include "math/point.hpp"

namespace supertile {

/// Point number `index` of a sequence that covers the box evenly and lines up with no tiling: its
/// steps are the inverse powers of the plastic number.
inline Vec quasiRandomPoint(const Box& box, int index) {
  const double x = 0.5 + index * 0.7548776662466927;
  const double y = 0.5 + index * 0.5698402909980532;
  return {box.low.x + box.size().x * (x - std::floor(x)),
          box.low.y + box.size().y * (y - std::floor(y))};
}

}  // namespace supertile
