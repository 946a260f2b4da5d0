#include "curve/cantor.hpp"

#include "cli/tile_rows.hpp"

namespace supertile {
namespace {

void cantor(const Arguments& arguments) {
  const Scene scene = seedFrom(arguments);
  const Geometry geometry = evaluate(*scene.rule);
  const CantorSet set(*scene.rule, geometry, scene.seedIndex(), scene.cantor);
  printTileRows(arguments, scene, geometry, "from,to",
                [&](const TileCursor& cursor, const auto& print) {
                  const Interval interval = set.intervalOf(cursor.path());
                  print(interval.from.get_str() + "," + interval.to.get_str());
                });
}

}  // namespace

Command cantorCommand() {
  return {"cantor",
          "Print a step of the Cantor set as CSV",
          Command::Source::Required,
          {tileOption(), levelOption(), rangeOption(), settingOption("cantor"), textOutputOption()},
          cantor};
}

}  // namespace supertile
