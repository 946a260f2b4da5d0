#include <fmt/format.h>

#include "base/text.hpp"
#include "base/writing/text_output.hpp"
#include "cli/tile_rows.hpp"
#include "curve/numbering.hpp"
#include "output/text/csv.hpp"
#include "output/text/report_text.hpp"

namespace supertile {
namespace {

void locateTile(const Arguments& arguments) {
  const Scene scene = seedFrom(arguments);
  const int level = levelFrom(arguments);
  const Model model(scene.rule);
  const CantorSet cantor(*scene.rule, model.geometry(), scene.seedIndex(), scene.cantor);
  arguments.with("point", [&](const std::string& text) {
    const std::vector<std::string_view> parts = split(text, ',');
    if (parts.size() != 2) parseCenter(text);  // For its error.
    const std::optional<Address> address =
        locateDecimals(model, scene.seedIndex(), level, parts[0], parts[1]);
    if (!address) {
      const Box box = model.seedBounds(scene.seedIndex());
      throw InputError(fmt::format(
          "{} is outside {}, which lies between ({:g}, {:g}) and ({:g}, {:g}). Give a point inside "
          "it.",
          inQuotes(text), inQuotes(scene.seed), box.low.x, box.low.y, box.high.x, box.high.y));
    }
    const Interval interval = cantor.intervalOf(address->path);
    TextOutput output(arguments.output());
    output.write(
        fmt::format("index,tile,path,from,to\n{},{},{},{},{}\n", address->index.get_str(),
                    csvField(scene.rule->tiles[tileOf(address->around.kind)].name),
                    csvField(toString(shownPath(*scene.rule, scene.seedIndex(), address->path))),
                    interval.from.get_str(), interval.to.get_str()));
    output.finish();
  });
}

}  // namespace

Command locateCommand() {
  return {"locate",
          "Print the tile that holds a point as CSV",
          Command::Source::Required,
          {tileOption(),
           levelOption(),
           {"point", "X,Y", "The point, in decimals of any length", true},
           settingOption("cantor"),
           textOutputOption()},
          locateTile};
}

}  // namespace supertile
