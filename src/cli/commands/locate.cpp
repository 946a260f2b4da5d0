#include <fmt/format.h>

#include "base/text.hpp"
#include "base/writing/text_output.hpp"
#include "cli/tile_rows.hpp"
#include "curve/curve_map.hpp"
#include "output/text/csv.hpp"
#include "output/text/report_text.hpp"

namespace supertile {
namespace {

/// As parseCenter, but with room for all the digits that `points` prints at any level.
Point<Decimal> parsePoint(std::string_view text) {
  constexpr long kMostDigits = 61'000;
  const std::vector<std::string_view> parts = split(text, ',');
  if (parts.size() != 2) return parseCenter(text);
  return {Decimal::parse(parts[0], kMostDigits), Decimal::parse(parts[1], kMostDigits)};
}

void locateTile(const Arguments& arguments) {
  const Scene scene = seedFrom(arguments);
  const int level = levelFrom(arguments);
  const Model model(scene.rule);
  const CantorSet cantor(*scene.rule, model.geometry(), scene.seedIndex(), scene.cantor);
  arguments.with("point", [&](const std::string& text) {
    const Point<Decimal> point = parsePoint(text);
    const Bits bits = bitsToLocate(model, level) + 4 * std::ssize(text);
    const std::optional<Address> address =
        locate(model, scene.seedIndex(), level, {point.x.toReal(bits), point.y.toReal(bits)});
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
