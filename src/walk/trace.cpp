#include "walk/trace.hpp"

namespace supertile {

Polygon culledPolygon(const Model& model, const Runs& runs, const ProjectedPath& path,
                      double margin) {
  const Walk walk(model, boxOf(path.size).grown(margin));
  Polygon points;
  const auto add = [&](Vec p) { points.push_back(p); };
  for (const Stop& stop : path.local.stops) {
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
