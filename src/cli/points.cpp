#include <fmt/format.h>

#include "cli/scene_options.hpp"
#include "curve/approximant.hpp"
#include "output/csv.hpp"
#include "scene/settings.hpp"

namespace supertile {
namespace {

void points(const Arguments& arguments) {
  const Scene scene = seedFrom(arguments);
  int level = 0;
  Range range;
  arguments.with("level",
                 [&](const std::string& text) { level = parseInteger(text, 0, kMaxLevel); });
  arguments.with("range", [&](const std::string& text) { range = parseRange(text); });
  const Geometry geometry = evaluate(*scene.rule);
  std::vector<std::string> names;
  for (const Prototile& tile : scene.rule->tiles) names.push_back(csvField(tile.name));

  StandardOutput output;
  output.write("index,tile,x,y\n");
  mpz_class index = range.first;
  for (TileCursor cursor(geometry, scene.seedIndex(), level, range.first);
       !cursor.done() && (!range.end || index < *range.end); cursor.advance()) {
    const Vec p = cursor.centroid();
    ++index;
    output.write(fmt::format("{},{},{},{}\n", index.get_str(), names[tileOf(cursor.tile().kind)],
                             p.x + 0.0, p.y + 0.0));
  }
  output.flush();
}

}  // namespace

Command pointsCommand() {
  return {"points",
          "Print an approximant's centroids as CSV",
          Command::Source::Required,
          {tileOption(),
           {"level", "N", "How many times the seed is cut", true},
           {"range", "A:B", "Skip A points and stop after point B"}},
          points};
}

}  // namespace supertile
