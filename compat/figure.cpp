#include <deque>

#include "compat/figure_line.hpp"
#include "paint/raster/frame_builder.hpp"
#include "paint/vector/figure_curve.hpp"
#include "paint/vector/path_clippers.hpp"

namespace supertile {

double estimateVertices(Painter& painter, const Shot& shot, int level) {
  return estimateVertices(painter.builder().planner(), shot, level);
}

Figure figureOf(Painter& painter, const Shot& shot, int level) {
  return figureOf(painter.builder().planner(), shot, level);
}

void appendClipped(const Polygon& line, const Box& box, std::vector<Polygon>& pieces) {
  PathCollector collector(pieces);
  LineClipper(box, collector).addPath(line);
}

std::vector<FigureLayer> lineFigure(const Subject& subject, const Scene& scene) {
  const double width = scene.lineWidth * subject.scale;
  const Box view = boxOf(subject.sight->size);
  std::deque<FigureLayer> layers;
  std::deque<PathCollector> collectors;
  const auto addLayer = [&](const std::string& name, Color color) -> PathSink& {
    return collectors.emplace_back(
        layers.emplace_back(FigureLayer{name, color, {}, width, false}).paths);
  };
  if (scene.vectorStyle == VectorStyle::Plotter) {
    drawUnbrokenCurve(inputsOf(subject), view, addLayer("line", scene.foreground));
  } else if (scene.gradient && scene.vectorStyle == VectorStyle::Picture) {
    drawGradientCurve(inputsOf(subject), view.grown(width / 2 + 1), width,
                      [&](Color color) -> PathSink& { return addLayer(toString(color), color); });
  } else {
    drawOpenCurve(inputsOf(subject), view.grown(width / 2 + 1), addLayer("line", scene.foreground));
  }
  return {layers.begin(), layers.end()};
}

}  // namespace supertile
