#include <fmt/format.h>

#include "cli/tile_rows.hpp"
#include "curve/exact_place.hpp"
#include "curve/numbering.hpp"
#include "math/decimal_places.hpp"

namespace supertile {
namespace {

/// By default, a point is placed within its tile as finely as a double would place it.
constexpr long kPlacesWithinTile = 17;

TileRows rowsInDoubles(const Rule& rule, bool corners) {
  const auto text = [](Vec p) { return fmt::format("{},{}", p.x + 0.0, p.y + 0.0); };
  if (!corners)
    return [=](const TileCursor& cursor, const auto& print) { print(text(cursor.centroid())); };
  const std::vector<Polygon> outlines = cornersInFileOrder(rule);
  return [=](const TileCursor& cursor, const auto& print) {
    int number = 0;
    for (const Vec p : outlines[tileOf(cursor.tile().kind)])
      print(fmt::format("{},{}", ++number, text(cursor.tile().place(p))));
  };
}

TileRows exactRows(const Scene& scene, int level, const TileScales& scales, long digits,
                   bool corners) {
  const DecimalPlaces places = scales.writerOf(digits);
  const ExactTiles tiles(*scene.rule, scales.bitsFor(places));
  return [=, place = ExactPlace(tiles, scene.seedIndex(), level)](const TileCursor& cursor,
                                                                  const auto& print) mutable {
    place.follow(cursor);
    const auto text = [&](const Point<Real>& own) {
      const Point<Real> p = place(own);
      return fmt::format("{},{}", places(p.x), places(p.y));
    };
    if (!corners) return print(text(*tiles.centroid(cursor.tile().kind)));
    const auto outline = tiles.corners(cursor.tile().kind);
    int number = 0;
    for (const Point<Real>& p : *outline) print(fmt::format("{},{}", ++number, text(p)));
  };
}

void points(const Arguments& arguments) {
  const Scene scene = seedFrom(arguments);
  const int level = levelFrom(arguments);
  const std::optional<int> digits = digitsFrom(arguments);
  const bool corners = arguments.isOn("corners");
  const Model model(scene.rule);
  const TileScales scales(*scene.rule, model.geometry(), scene.seedIndex(), level, corners);
  const long enough = std::max(
      0L, kPlacesWithinTile + static_cast<long>(std::ceil(-scales.log2Finest * std::log10(2.0))));
  printTileRows(arguments, scene, model, corners ? "corner,x,y" : "x,y",
                !digits && scales.doublesSuffice
                    ? rowsInDoubles(*scene.rule, corners)
                    : exactRows(scene, level, scales, digits ? *digits : enough, corners));
}

}  // namespace

Command pointsCommand() {
  return {"points",
          "Print an approximant's centroids as CSV",
          Command::Source::Required,
          {tileOption(),
           levelOption(),
           rangeOption(),
           {"digits", "N", "Decimal places; by default, enough to tell the tiles apart"},
           {"corners", "", "Print each tile's corners in place of its centroid"},
           {"box", "X0,Y0,X1,Y1", "Only the tiles that meet this box"},
           {"neighbours", "", "Add the indices of the tiles that share an edge with each"},
           textOutputOption()},
          points};
}

}  // namespace supertile
