#include "cli/tile_rows.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "curve/numbering.hpp"
#include "curve/queries/tile_search.hpp"
#include "output/text/csv.hpp"
#include "platform/writing/text_output.hpp"
#include "scene/settings.hpp"

namespace supertile {
namespace {

TileFilter filterFrom(const Arguments& arguments) {
  Range range;
  arguments.with("range", [&](const std::string& text) { range = parseRange(text); });
  TileFilter filter{range.first, range.end};
  filter.neighbours = arguments.isOn("neighbours");
  arguments.with("box", [&](const std::string& text) {
    const std::vector<std::string_view> parts = split(text, ',');
    if (parts.size() != 4) {
      throw InputError(fmt::format(
          "{} is not a box. Write X0,Y0,X1,Y1 for two opposite corners, with decimal points.",
          inQuotes(text)));
    }
    filter.box = {{{parseCoordinate(parts[0]), parseCoordinate(parts[1])},
                   {parseCoordinate(parts[2]), parseCoordinate(parts[3])}}};
  });
  return filter;
}

std::string countedFromOne(std::vector<mpz_class> indices) {
  std::string text;
  for (mpz_class& index : indices) text += (text.empty() ? "" : " ") + (++index).get_str();
  return text;
}

}  // namespace

Option levelOption() { return {"level", "N", "How many times the seed is cut", true}; }

Option rangeOption() { return {"range", "A:B", "Skip A tiles and stop after tile B"}; }

std::optional<int> digitsFrom(const Arguments& arguments) {
  std::optional<int> digits;
  arguments.with("digits",
                 [&](const std::string& text) { digits = parseInteger(text, 1, kMostPlaces); });
  return digits;
}

int levelFrom(const Arguments& arguments) {
  int level = 0;
  arguments.with("level", [&](const std::string& text) {
    level = parseInteger(text, 0, kDeepestNumberedLevel);
  });
  return level;
}

void printTileRows(const Arguments& arguments, const Scene& scene, const Model& model,
                   std::string_view columns, const TileRows& rows) {
  const TileFilter filter = filterFrom(arguments);
  const int level = levelFrom(arguments);
  std::vector<std::string> names;
  for (const Prototile& tile : scene.rule->tiles) names.push_back(csvField(tile.name));
  std::optional<TileSearch> search;
  if (filter.box || filter.neighbours) search.emplace(model, scene.seedIndex(), level, filter);

  TextOutput output(arguments.output(), ".csv");
  output.write(fmt::format("index,tile,{}{}\n", columns, filter.neighbours ? ",neighbours" : ""));
  std::string start;
  std::string end = "\n";
  const std::function<void(std::string_view)> print = [&](std::string_view middle) {
    output.write(start);
    output.write(middle);
    output.write(end);
  };
  const auto printTile = [&](const TileCursor& cursor, const mpz_class& index) {
    start = fmt::format("{},{},", index.get_str(), names[tileOf(cursor.tile().kind)]);
    rows(cursor, print);
  };
  if (search) {
    while (search->next()) {
      if (filter.neighbours) end = "," + countedFromOne(search->neighbours()) + "\n";
      printTile(search->cursor(), search->index() + 1);
    }
  } else {
    // A plain cursor is quicker, and needs no counts for the levels that it does not skip.
    TileCursor cursor(model.geometry(), scene.seedIndex(), level, filter.first);
    for (mpz_class index = filter.first + 1;
         !cursor.done() && (!filter.end || index <= *filter.end); cursor.advance(), ++index)
      printTile(cursor, index);
  }
  output.finish();
}

}  // namespace supertile
