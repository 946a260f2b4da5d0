#include "walk/trace.hpp"

namespace supertile {

Polygon culledPolygon(const Model& model, const Runs& runs, const Sight& sight, double margin) {
  const Vec corner{static_cast<double>(sight.size.width), static_cast<double>(sight.size.height)};
  const Walk walk(model, Box{{}, corner}.grown(margin));
  Polygon points;
  const auto add = [&](Vec p) { points.push_back(p); };
  for (const Stop& stop : sight.surroundings.stops) {
    if (stop.isPoint) {
      add(stop.supertile.place.shift);
      continue;
    }
    trace(walk, runs, stop.supertile, walk.chord(add),
          [&](const Run& run, const Supertile& part, bool /*inside*/) {
            for (const Vec p : run.points) add(part.place(p));
          });
  }
  return points;
}

}  // namespace supertile
