#include <fmt/format.h>

#include "cli/tile_rows.hpp"

namespace supertile {
namespace {

void points(const Arguments& arguments) {
  const Scene scene = seedFrom(arguments);
  printTileRows(arguments, scene, evaluate(*scene.rule), "x,y", [](const TileCursor& cursor) {
    const Vec p = cursor.centroid();
    return fmt::format("{},{}", p.x + 0.0, p.y + 0.0);
  });
}

}  // namespace

Command pointsCommand() {
  return {"points",
          "Print an approximant's centroids as CSV",
          Command::Source::Required,
          {tileOption(), levelOption(), rangeOption()},
          points};
}

}  // namespace supertile
