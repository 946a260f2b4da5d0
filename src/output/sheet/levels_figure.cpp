#include <fmt/format.h>

#include "output/sheet/paper_figure.hpp"
#include "output/sheet/sheet_picture.hpp"
#include "paint/marks.hpp"

namespace supertile {
namespace {

/// A panel is drawn as a picture with this many pixels to a point, which decides how finely fractal
/// edges are traced. Its lines are then as wide as a scene's at the second number times its scale.
constexpr double kPixelsInPoint = 4;
constexpr double kPanelScale = 2;
constexpr int kMostPanelsInRow = 4;
/// A line this share of a tile wide still leaves more paper than ink.
constexpr double kWidestShare = 0.25;
/// In widths of an outline.
constexpr double kSmallestOutlined = 12;

/// The view that just holds the seed at all of the figure's levels, and its height over its width.
std::pair<Camera, double> viewOfSeed(const PaperFigure& figure, const Scene& scene,
                                     const Model& model) {
  // So that a line along the seed's edge shows whole.
  constexpr double kMargin = 1.02;
  const Transform turn = turnOf(scene);
  Box bounds;
  for (int level = figure.firstLevel; level <= figure.lastLevel; ++level) {
    for (const Vec p : model.seedCorners(scene.seedIndex(), level)) bounds.add(turn(p));
  }
  const Vec middle = turn.inverse()(bounds.middle());
  return {{Decimal(middle.x), Decimal(middle.y), Decimal(kMargin * bounds.size().y)},
          bounds.size().y / bounds.size().x};
}

}  // namespace

void drawLevelsFigure(const PaperFigure& figure, const Shot& shot, Sheet& sheet,
                      const ShareWatch& progress) {
  const Model model(shot.scene.rule);
  const int count = figure.lastLevel - figure.firstLevel + 1;
  const int rows = (count + kMostPanelsInRow - 1) / kMostPanelsInRow;
  const int columns = (count + rows - 1) / rows;
  const double gap = 1.2 * figure.textSize();
  Shot panel = shot;
  double shape = 1;
  if (!figure.keepsCamera && !shot.scene.plane())
    std::tie(panel.scene.camera, shape) = viewOfSeed(figure, shot.scene, model);
  const double widest = std::max(figure.textSize(), (figure.width - (columns - 1) * gap) / columns);
  const double width = std::min(widest, 0.6 * figure.width / shape);
  const auto pixels = [](double points) {
    return std::max(1, static_cast<int>(points * kPixelsInPoint));
  };
  panel.viewport = {{pixels(width), pixels(width * shape)}, kPanelScale * figure.scale};
  panel.scene.margin = panel.scene.levelFade = 0;
  const Vec size = boxOf(panel.viewport.size).high / kPixelsInPoint;
  const double pitch =
      std::min(widest, std::max(size.x, widthOfText("Level 100") * figure.textSize())) + gap;

  for (int i = 0; i < count; ++i) {
    const int level = figure.firstLevel + i;
    panel.scene.level = level;
    const double tilePixels = std::exp2(
        std::log2(model.meanTileSize(shot.scene.seedIndex()) * panel.viewport.size.height) -
        log2Of(panel.scene.camera.span) - level * model.log2Expansion());
    if (!figure.keepsLineWidth)
      panel.scene.lineWidth =
          std::clamp(kWidestShare * tilePixels / panel.viewport.scale, 0.01, shot.scene.lineWidth);
    if (!figure.keepsOutlines && shot.scene.mode != Mode::Tiles)
      panel.scene.outlines =
          shot.scene.outlines && tilePixels > kSmallestOutlined * panel.viewport.scale;
    const int row = i / columns;
    const Vec corner{(i % columns) * pitch, row * (size.y + 3 * figure.textSize())};
    VectorView view(panel, figure.force);
    addPicture(sheet, view, {{1 / kPixelsInPoint, 0}, corner}, [&](double share) {
      if (progress) progress((i + share) / count);
    });
    sheet.texts.push_back({fmt::format("Level {}", level),
                           corner + Vec{size.x / 2, size.y + 1.4 * figure.textSize()},
                           figure.textSize(), markColor(shot.scene)});
  }
}

}  // namespace supertile
