#pragma once

#include "walk/path_projector.hpp"
#include "walk/runs.hpp"
#include "walk/walk.hpp"

namespace supertile {

/// Follows a supertile's approximant: `onRun(run, supertile, whollyInside)` for the stretches that
/// meet the walk's box, and `skip` for the supertiles that miss it.
template <class Skip, class OnRun>
void trace(const Walk& walk, const Runs& runs, const Supertile& supertile, Skip&& skip,
           OnRun&& onRun) {
  // Points. Clipping so few is quicker than opening their supertile.
  constexpr std::size_t kNotWorthCulling = 9;
  const auto take = [&](const Supertile& part, bool inside) {
    if (part.depth > runs.depth()) return false;
    const Run& run = runs.at(part.kind, part.depth);
    if (!inside && run.points.size() > kNotWorthCulling) return false;
    onRun(run, part, inside);
    return true;
  };
  walk.run(supertile, take, skip);
}

/// A stop's supertile, moved from pixels to cells.
inline Supertile onCells(const Stop& stop, const Transform& toCells) {
  Supertile supertile = stop.supertile;
  supertile.place = toCells * supertile.place;
  return supertile;
}

/// The closed polygon, in pixels, that has the curve's edges and winding numbers inside the
/// picture.
Polygon culledPolygon(const Model& model, const Runs& runs, const ProjectedPath& path,
                      double margin = 0);

}  // namespace supertile
