#include "paint/raster/layers.hpp"
#include "paint/raster/stroker.hpp"

namespace supertile {

Layer markLayer(const Marks& marks, Color color, double halo) {
  Layer layer;
  layer.color = color;
  layer.draw = [marks, halo](Canvas& canvas, const Transform& toCells) {
    Pen pen(canvas);
    const auto stroke = [&](const Polygon& line, double width) {
      Stroker stroker(pen, width);
      for (const Vec p : line) stroker.add(toCells(p), {kUnitWeight});
      stroker.lift();
    };
    for (const Polygon& line : marks.lines) stroke(line, marks.lineWidth + 2 * halo);
    for (const Polygon& solid : marks.solids) {
      if (halo == 0) pen.polygon(solid, toCells);
    }
    pen.finish();
  };
  return layer;
}

}  // namespace supertile
