#include "output/sheet/paper_figure.hpp"

#include <fmt/format.h>
#include <supertile/error.hpp>

#include "base/text.hpp"
#include "curve/approximant.hpp"

namespace supertile {

PaperFigure PaperFigure::of(Kind kind) {
  return kind == Kind::Levels ? PaperFigure{kind, 1, 4} : PaperFigure{kind, 0, 3};
}

bool PaperFigure::shortenFor(const Scene& scene) {
  const bool whole =
      kind == Kind::Cantor || (kind == Kind::Levels && !keepsCamera && !scene.plane());
  if (!whole || force) return false;
  // A tile that is drawn has several vertices.
  const double ofTile = scene.mode == Mode::Tiles ? 8 : 1;
  const long most =
      kind == Kind::Cantor ? kMostIntervalsInStep : static_cast<long>(kMostSvgVertices / ofTile);
  const int deepest =
      std::max(firstLevel, deepestLevelWithin(evaluate(*scene.rule), scene.seedIndex(), most));
  return deepest < std::exchange(lastLevel, std::min(lastLevel, deepest));
}

void parseFigureLevels(std::string_view text, PaperFigure& figure) {
  constexpr int kMostLevelsShown = 24;
  const std::vector<std::string_view> ends = split(text, ':');
  if (ends.size() > 2 || ends.front().empty() || ends.back().empty())
    throw InputError(
        inQuotes(text) +
        " is not a range of levels. Write A:B, such as 1:4, for both and those between.");
  const int first = parseInteger(ends.front(), -kMaxLevel, kMaxLevel);
  const int last = parseInteger(ends.back(), -kMaxLevel, kMaxLevel);
  if (last < first)
    throw InputError(fmt::format(
        "the range {} ends before it starts. Put the smaller number first.", inQuotes(text)));
  if (last - first >= kMostLevelsShown)
    throw InputError(
        fmt::format("a figure shows at most {} levels. Give a shorter range.", kMostLevelsShown));
  figure.firstLevel = first;
  figure.lastLevel = last;
}

Sheet drawPaperFigure(const PaperFigure& figure, const Shot& shot, const ShareWatch& progress) {
  // In points. A viewer may cut a line that lies on the page's very edge.
  constexpr double kLeastMargin = 1;
  const Scene& scene = shot.scene;
  if (figure.firstLevel < 0 && !(figure.kind == PaperFigure::Kind::Levels && scene.plane()))
    throw InputError("only a plane set's approximants have negative levels. Start at 0 or above.");
  const double margin = std::max(kLeastMargin, scene.margin * kPointsInMillimetre);
  PaperFigure inside = figure;
  inside.width -= 2 * margin;
  if (inside.width < 8 * figure.textSize())
    throw InputError(
        "the figure is too narrow for its text. Raise --width-mm, or lower --scale or --margin.");
  Sheet sheet{scene.rule->name, {}, scene.background};
  if (shot.viewport.dpi > 0) sheet.dpi = shot.viewport.dpi;
  if (figure.kind == PaperFigure::Kind::Rule) drawRuleFigure(inside, scene, sheet);
  if (figure.kind == PaperFigure::Kind::Levels) drawLevelsFigure(inside, shot, sheet, progress);
  if (figure.kind == PaperFigure::Kind::Cantor) drawCantorFigure(inside, scene, sheet);
  cropSheet(sheet, margin);
  return sheet;
}

}  // namespace supertile
