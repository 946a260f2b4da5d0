#include <fmt/format.h>
#include <supertile/error.hpp>

#include <deque>

#include "math/paths/path_clippers.hpp"
#include "math/paths/straight_runs.hpp"
#include "math/paths/stroke_order.hpp"
#include "paint/hierarchy.hpp"
#include "paint/tile_colors.hpp"
#include "paint/vector/cut_outlines.hpp"
#include "paint/vector/figure_bands.hpp"
#include "paint/vector/figure_curve.hpp"
#include "paint/vector/figure_sink.hpp"
#include "paint/vector/figure_tiles.hpp"

namespace supertile {
namespace {

// All in pixels.
/// What cutters take for a line to cut along.
constexpr double kHairline = 0.1;
/// Coordinates are written to hundredths, and must stay inside when they are.
constexpr double kRounding = 0.01;

/// Clipper is quickest on a few thousand tiles at a time. A tile's number has a hundred points.
constexpr double kTilesToCut = 4000;
constexpr double kNumbersToCut = 100;

class FigureDrawing {
 public:
  FigureDrawing(const Shot& shot, LayerPlan plan, FigureSink& sink)
      : shot_(shot),
        scene_(shot.scene),
        plan_(std::move(plan)),
        sink_(sink),
        unit_(shot.viewport.scale),
        picture_(scene_.vectorStyle == VectorStyle::Picture),
        laser_(scene_.vectorStyle == VectorStyle::Laser),
        area_(printableArea(shot)) {}

  void draw() {
    using Shows = PlannedLayer::Shows;
    if (Marks& marks = plan_.marks;
        picture_ && !marks.numbers.empty() && sink_.addNumbers(marks.numbers))
      marks.lines.clear();
    // A pen or a cutter would follow the same edges for tiles and for their outlines.
    const bool outlinesOnly = !picture_ && scene_.mode == Mode::Tiles && scene_.outlines;
    for (const PlannedLayer& layer : plan_.layers) {
      switch (layer.shows) {
        case Shows::Fill:
          layer.paint&& picture_ ? drawShadedFill(layer, *layer.paint, boxFor(0), sink_)
                                 : drawFill(layer.inputs, layer.scene.foreground);
          break;
        case Shows::Tiles:
          outlinesOnly ? drawOutlines(layer.inputs) : drawTiles(layer.inputs);
          break;
        case Shows::Line:
          drawLine(layer);
          break;
        case Shows::Casing:
          if (picture_) drawCasing(layer);
          break;
        case Shows::Outlines:
          if (!outlinesOnly) drawOutlines(layer.inputs);
          break;
        case Shows::Supertiles:
          drawSupertiles(layer.inputs);
          break;
        case Shows::Halo:
          if (picture_)
            drawMarkLines(marksBox(), addLayer("halo", scene_.background, haloWidth(), false));
          break;
        case Shows::Marks:
          drawMarks(layer.inputs);
          break;
      }
    }
    if (keepsEdgesInSeed_) {
      const PlannedLayer& edges =
          *std::ranges::find_if(plan_.layers, [](const PlannedLayer& layer) {
            return layer.shows == Shows::Outlines || layer.shows == Shows::Supertiles;
          });
      if (const Region seed = seedIn(edges.inputs, boxFor(0)); !coversPage(seed))
        addRegion({}, FigureSink::Role::Seed, seed);
    }
  }

 private:
  [[nodiscard]] double lineWidth() const { return scene_.lineWidth * unit_; }

  /// The stroke of what a picture draws `width` wide, or fills if that is 0.
  [[nodiscard]] double strokeFor(double width) const {
    if (laser_) return kHairline;
    return picture_ || width > 0 ? width : lineWidth();
  }

  /// Where such paths may lie. A picture with no margin runs off the page by `bleed`. Otherwise all
  /// ink stays inside, where no program that crops to the page can cut a stroke.
  [[nodiscard]] Box boxFor(double width, double bleed = 0) const {
    if (picture_ && scene_.margin == 0) return area_.grown(bleed);
    return area_.grown(
        -std::min(strokeFor(width) / 2 + kRounding, std::min(area_.size().x, area_.size().y) / 4));
  }

  PathSink& addLayer(const FigureLayer& style, FigureSink::Role role) {
    PathSink& layer = sink_.addLayer(style, role);
    return picture_ ? layer : straightened_.emplace_back(style.closed, layer);
  }

  PathSink& addLayer(const std::string& name, Color color, double width, bool closed,
                     FillRule rule = FillRule::NonZero) {
    return addLayer({name, color, {}, strokeFor(width), closed, rule}, FigureSink::Role::Other);
  }

  /// In pixels, the edges of polygons are bands inside each tile, so none lies outside the seed.
  PathSink& addEdgeLayer(const std::string& name, Color color, double width, bool closed,
                         Boundaries boundaries) {
    const bool inSeed = picture_ && boundaries == Boundaries::Polygons;
    keepsEdgesInSeed_ = keepsEdgesInSeed_ || inSeed;
    return addLayer({name, color, {}, strokeFor(width), closed},
                    inSeed ? FigureSink::Role::Edges : FigureSink::Role::Other);
  }

  void addRegion(Color color, FigureSink::Role role, const Region& region) {
    PathSink& layer = addLayer({"", color, {}}, role);
    for (const Polygon& outline : region) layer.addPath(outline);
  }

  [[nodiscard]] bool coversPage(const Region& region) const {
    return areaOf(region) > 1.0 * shot_.viewport.size.width * shot_.viewport.size.height - 1e-3;
  }

  [[nodiscard]] bool edgesOnce() const { return scene_.edgesOnce || (!picture_ && !laser_); }

  void drawFill(const LayerInputs& inputs, Color color) {
    PathSink& layer = addLayer("fill", color, 0, true, scene_.fillRule);
    const Box box = boxFor(0);
    if (!laser_) return drawClosedCurve(inputs, box, layer);
    const auto regionIn = [&](const Box& cell) {
      Region curve;
      PathCollector collector(curve);
      drawClosedCurve(inputs, cell, collector);
      return outlinesOfFill(curve, scene_.fillRule == FillRule::EvenOdd);
    };
    addOutlines(box, cellsOf(inputs, box, kTilesToCut), regionIn, layer);
  }

  /// Adds the outlines of what a pen of `width` covers. `draw` draws the lines in a box.
  void cutAround(const LayerInputs& inputs, const std::function<void(const Box&, PathSink&)>& draw,
                 double width, double tilesAtOnce, PathSink& layer) const {
    const auto regionIn = [&](const Box& cell) {
      InkedRegion inked(width);
      draw(cell.grown(width / 2 + 1), inked);
      return intersection(inked.take(), {cornersOf(cell)});
    };
    addOutlines(boxFor(0), cellsOf(inputs, boxFor(0), tilesAtOnce, 2 * width), regionIn, layer);
  }

  void drawLine(const PlannedLayer& planned) {
    const LayerInputs& inputs = planned.inputs;
    const double width = lineWidth();
    const Box box = boxFor(width, width / 2 + 1);
    if (picture_ && planned.paint)
      return drawShadedLine(planned, *planned.paint, box, width, sink_);
    if (picture_ && scene_.gradient) {
      return drawGradientCurve(inputs, box, width, [&](Color color) -> PathSink& {
        return addLayer(toString(color), color, width, false);
      });
    }
    PathSink& layer = addLayer("line", scene_.foreground, width, laser_);
    if (picture_) return drawOpenCurve(inputs, box, layer);
    if (!laser_) return drawUnbrokenCurve(inputs, box, layer);
    cutAround(
        inputs, [&](const Box& cell, PathSink& sink) { drawOpenCurve(inputs, cell, sink); }, width,
        kTilesToCut, layer);
  }

  void drawCasing(const PlannedLayer& planned) {
    const double width = planned.scene.lineWidth * unit_;
    drawOpenCurve(planned.inputs, boxFor(width, width / 2 + 1),
                  addLayer("casing", planned.scene.foreground, width, false));
  }

  void drawTiles(const LayerInputs& inputs) {
    const Box box = boxFor(0);
    const bool once = !picture_ && edgesOnce();
    const auto addTiles = [&](const std::string& name, Color color) {
      return &addLayer({name, color, {}, strokeFor(0), !once},
                       picture_ ? FigureSink::Role::Tiles : FigureSink::Role::Other);
    };
    // By label, or else by the name of the colour.
    std::vector<PathSink*> labels;
    std::map<std::string, PathSink*> layers;
    for (std::size_t tile = 0;
         scene_.coloring == TileColoring::Label && tile < scene_.rule->tiles.size(); ++tile) {
      labels.push_back(scene_.rule->isListed(tile)
                           ? addTiles(scene_.rule->tiles[tile].name, tileColor(*scene_.rule, tile))
                           : labels[scene_.rule->originalOf(tile)]);
    }
    TileColors colors(inputs, scene_.coloring, turnOf(scene_));
    const auto layerOf = [&](const Supertile& tile) -> PathSink& {
      if (!labels.empty()) return *labels[tileOf(tile.kind)];
      const Color color = colorOf(colors.of(tile, kGradientColors));
      PathSink*& layer = layers[toString(color)];
      return *(layer = layer != nullptr ? layer : addTiles(toString(color), color));
    };
    if (once) return drawEdgesOnce(inputs, box, laser_, layerOf);
    PremultipliedColor mean{};
    double outlines = 0;
    forEachOutline(inputs, box, 0, [&](const Supertile& tile, const Polygon& outline) {
      layerOf(tile).addPath(outline);
      const PremultipliedColor color = colors.of(tile);
      ++outlines;
      for (std::size_t i = 0; i < mean.size(); ++i) mean[i] += (color[i] - mean[i]) / outlines;
    });
    if (!picture_) return;
    const Region ground = seedIn(inputs, box);
    if (inputs.caches->model().hasFractals())
      return addRegion(colorOf(mean), FigureSink::Role::Ground, ground);
    if (!coversPage(ground)) addRegion({0, 0, 0, 0}, FigureSink::Role::Ground, ground);
  }

  void drawOutlines(const LayerInputs& inputs) {
    // Only on a screen do they fade as tiles shrink.
    const std::optional<Color> onScreen = fadedOutlineColor(inputs, scene_);
    if (picture_ && !onScreen) return;
    PathSink& layer = addEdgeLayer("outlines", picture_ ? *onScreen : scene_.outlineColor, unit_,
                                   !edgesOnce(), boundariesOf(inputs, 0));
    const Box box = boxFor(unit_, unit_);
    if (edgesOnce())
      return drawEdgesOnce(inputs, box, laser_,
                           [&](const Supertile&) -> PathSink& { return layer; });
    forEachOutline(inputs, box, 0, [&](const Supertile& /*tile*/, const Polygon& outline) {
      layer.addPath(outline);
    });
  }

  void drawSupertiles(const LayerInputs& inputs) {
    for (const Generation& generation : outlinedGenerations(inputs)) {
      const double width = generation.width;
      PathSink& layer =
          addEdgeLayer(fmt::format("{}-supertiles", generation.depth), scene_.outlineColor, width,
                       true, boundariesOf(inputs, generation.depth));
      forEachOutline(
          inputs, boxFor(width, width), generation.depth,
          [&](const Supertile& /*supertile*/, const Polygon& outline) { layer.addPath(outline); });
    }
  }

  [[nodiscard]] double haloWidth() const { return plan_.marks.lineWidth + 2 * kHalo * unit_; }

  [[nodiscard]] Box marksBox() const {
    return boxFor(picture_ ? haloWidth() : plan_.marks.lineWidth, 4 * unit_);
  }

  void drawMarkLines(const Box& box, PathSink& sink) const {
    LineClipper clipper(box, sink);
    for (const Polygon& line : plan_.marks.lines) {
      if (boundsOf(line).meets(box)) clipper.addPath(line);
    }
  }

  void drawMarks(const LayerInputs& inputs) {
    Marks& marks = plan_.marks;
    if (Vec pen; !picture_) orderStrokes(marks.lines, pen);
    PathSink& lines = addLayer("marks", markColor(scene_), marks.lineWidth, laser_);
    if (!laser_) drawMarkLines(marksBox(), lines);
    if (laser_ && !marks.lines.empty()) {
      cutAround(
          inputs, [&](const Box& cell, PathSink& sink) { drawMarkLines(cell, sink); },
          marks.lineWidth, scene_.plane() ? std::numeric_limits<double>::infinity() : kNumbersToCut,
          lines);
    }

    PolygonClipper solids(boxFor(0, std::numeric_limits<double>::infinity()),
                          addLayer("arrows", markColor(scene_), 0, true));
    for (const Polygon& solid : laser_ ? outlinesOfFill(marks.solids, false) : marks.solids)
      solids.addPath(solid);
  }

  const Shot& shot_;
  const Scene& scene_;
  LayerPlan plan_;
  FigureSink& sink_;
  double unit_;
  bool picture_;
  bool laser_;
  Box area_;
  bool keepsEdgesInSeed_ = false;
  std::deque<StraightRuns> straightened_;
};

}  // namespace

Box printableArea(const Shot& shot) {
  const Size size = shot.viewport.size;
  const double margin = marginInPixels(shot.scene, shot.viewport);
  const double most = std::min(size.width, size.height) / 2.0;
  if (margin >= most) {
    throw InputError(
        fmt::format("a margin of {} mm leaves nothing of the page. Keep it under {:.4g} mm, or "
                    "enlarge the page "
                    "with --width-mm.",
                    shot.scene.margin, shot.scene.margin * most / margin));
  }
  return boxOf(size).grown(-margin);
}

void drawFigure(LayerPlanner& planner, const Shot& shot, int level, FigureSink& sink) {
  const LevelBlend levels = chooseLevel(planner.model(shot.scene), shot.scene, shot.viewport);
  FigureDrawing(shot, planner.plan(shot, level, planner.shared(shot, levels)), sink).draw();
}

}  // namespace supertile
