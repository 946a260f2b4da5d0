#include <fmt/format.h>

#include <fstream>
#include <iostream>

#include "base/text.hpp"
#include "cli/tile_rows.hpp"
#include "curve/queries/locator.hpp"
#include "output/text/csv.hpp"
#include "output/text/point_table.hpp"
#include "output/text/report_text.hpp"
#include "platform/writing/text_output.hpp"

namespace supertile {
namespace {

constexpr std::string_view kLocatedHeader = "index,tile,path,from,to\n";
constexpr std::string_view kOutsideRow = ",,,,\n";

class LocatedRows {
 public:
  LocatedRows(const Scene& scene, int level)
      : scene_(scene),
        seed_(scene.seedIndex()),
        level_(level),
        model_(scene.rule),
        cantor_(*scene.rule, model_.geometry(), seed_, scene.cantor),
        locator_(model_, seed_, level) {}

  /// Absent if the point is outside the seed.
  std::optional<std::string> rowOf(std::string_view x, std::string_view y) {
    const std::optional<Locator::Found> found = locator_.find(x, y);
    if (!found) return std::nullopt;
    const Interval interval = cantor_.intervalOf(found->path);
    return fmt::format("{},{},{},{},{}\n", found->index.get_str(),
                       csvField(scene_.rule->tiles[tileOf(found->kind)].name),
                       csvField(toString(shownPath(*scene_.rule, seed_, found->path))),
                       interval.from.get_str(), interval.to.get_str());
  }

  /// For the values of --point.
  std::string rowsOf(const std::vector<std::string>& points) try {
    std::string rows;
    for (const std::string& point : points) {
      const std::vector<std::string_view> parts = split(point, ',');
      if (parts.size() != 2) parseCenter(point);  // For its error.
      const std::optional<std::string> row = rowOf(parts[0], parts[1]);
      if (!row && points.size() == 1) refuseOutside(point);
      rows += row ? *row : kOutsideRow;
    }
    return rows;
  } catch (const InputError& error) {
    throw InputError(std::string("--point: ") + error.what());
  }

 private:
  [[noreturn]] void refuseOutside(const std::string& point) const {
    const Box box = model_.seedBounds(seed_, level_);
    throw InputError(fmt::format(
        "{} is outside {}, which lies between ({:g}, {:g}) and ({:g}, {:g}). Give a point inside "
        "it.",
        inQuotes(point), inQuotes(scene_.seed), box.low.x, box.low.y, box.high.x, box.high.y));
  }

  const Scene& scene_;
  std::size_t seed_;
  int level_;
  Model model_;
  CantorSet cantor_;
  Locator locator_;
};

void locateTable(LocatedRows& rows, const std::string& name, const std::string& target) {
  std::error_code ignored;
  if (std::filesystem::equivalent(name, target, ignored))
    throw InputError(
        "--output: that is the file of the points, which would be lost. Choose another name.");
  std::ifstream file;
  if (name != "-") file.open(name, std::ios::binary);
  if (!file)
    throw InputError(fmt::format("--points: cannot read {} ({}). Give the path of a readable file.",
                                 inQuotes(name), std::generic_category().message(errno)));
  TextOutput output(target, ".csv");
  output.write(kLocatedHeader);
  forEachPoint(name == "-" ? std::cin : file, name == "-" ? "standard input" : name,
               [&](std::string_view x, std::string_view y) {
                 const std::optional<std::string> row = rows.rowOf(x, y);
                 output.write(row ? *row : kOutsideRow);
               });
  output.finish();
}

void locateTiles(const Arguments& arguments) {
  const std::vector<std::string>& points = arguments.repeated.at("point");
  if (points.empty() != arguments.has("points"))
    throw InputError("give either --point X,Y or --points FILE. See \"supertile locate --help\".");
  const Scene scene = seedFrom(arguments);
  LocatedRows rows(scene, levelFrom(arguments));
  if (points.empty()) return locateTable(rows, arguments.options.at("points"), arguments.output());
  const std::string text = rows.rowsOf(points);
  TextOutput output(arguments.output(), ".csv");
  output.write(kLocatedHeader);
  output.write(text);
  output.finish();
}

}  // namespace

Command locateCommand() {
  return {"locate",
          "Print the tile that holds each point as CSV",
          Command::Source::Required,
          {tileOption(),
           levelOption(),
           {"point", "X,Y", "A point, in decimals of any length; may be repeated", false, true},
           {"points", "FILE", "A CSV with a row x,y for each point, or - for standard input"},
           settingOption("cantor"),
           textOutputOption()},
          locateTiles};
}

}  // namespace supertile
