#pragma once

#include "base/color.hpp"
#include "compat/canvas.hpp"
#include "curve/winding.hpp"

namespace supertile {

struct Layer {
  int planes = 1;
  bool weighted = false;
  bool sparse = false;
  int samples = 1;
  FillRule rule = FillRule::NonZero;
  Color color;
  std::vector<float> tones;
  Polygon cut;
  std::function<void(Canvas&, const Transform& toCells)> draw;
};

using Coats = std::vector<Layer>;

struct Frame {
  Size size;
  Color background;
  Coats coats;
  Coats nextCoats;
  double fade = 0;
};

}  // namespace supertile
