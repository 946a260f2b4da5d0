#include "print.hpp"
#include "scene/curve_motif.hpp"
#include "scene/digits.hpp"
#include "scene/endless.hpp"
#include "scene/figure_line.hpp"
#include "scene/framing.hpp"
#include "scene/gradient.hpp"
#include "scene/keyframe_file.hpp"
#include "scene/motion.hpp"
#include "scene/scene_file.hpp"
#include "scene/scene_table.hpp"
#include "scene/settings.hpp"
#include "scene/stroker.hpp"
#include "scene/trace.hpp"

namespace {

using namespace supertile;

/// A canvas of the user's own, which sums the signed area that it is given.
class AreaCanvas : public Canvas {
 public:
  explicit AreaCanvas(const CellGrid& grid) : grid_(grid) {}

  [[nodiscard]] const CellGrid& grid() const override { return grid_; }
  [[nodiscard]] std::size_t batchSize() const override { return 4096; }
  [[nodiscard]] std::size_t sheetCapacity() const override { return 1U << 22U; }

  void addEdges(std::span<const Vertex> vertices, std::span<const std::int32_t> weights) override {
    for (std::size_t i = 1; i < vertices.size(); ++i) {
      if ((vertices[i].y & kPenUp) != 0) continue;
      const double weight =
          grid_.weighted ? weights[i * static_cast<std::size_t>(grid_.planes)] : kUnitWeight;
      const double right = grid_.size.width - (vertices[i].x + vertices[i - 1].x) / 2.0 / kSubcells;
      area += weight / kUnitWeight * right * ((vertices[i - 1].y & ~kPenUp) - vertices[i].y) /
              kSubcells;
    }
  }

  void addStamps(const StampSheet& sheet) override {
    AreaCanvas canvas(sheet.grid);
    sheet.draw(canvas);
    stamped = stamped || !sheet.uses.empty();
  }

  double area = 0;
  bool stamped = false;

 private:
  CellGrid grid_;
};

class CountingMotif : public Motif {
 public:
  [[nodiscard]] int planes() const override { return 1; }
  void draw(Pen& /*pen*/, const Supertile& /*supertile*/, int /*depth*/, int /*gain*/) override {
    ++calls;
  }

  int calls = 0;
};

Shot shotOf(const std::string& settings) {
  return parseScene("scene = 1\nrule = 'equithirds'\n" + settings, "scene", {120, 90});
}

void printLayer(const char* name, const Layer& layer) {
  AreaCanvas canvas({.size = {120, 90}, .planes = layer.planes, .weighted = layer.weighted});
  layer.draw(canvas, {});
  print(name, layer.planes, layer.samples, toString(layer.color), std::lround(canvas.area / 10),
        canvas.stamped);
}

void printScenes() {
  Shot shot = shotOf("level = 3");
  const Model model(shot.scene.rule);
  settingNamed("mode").read(shot, "line");
  palettes()[2].applyTo(shot.scene);
  enterPlane(model, shot.scene);
  shot.scene.level.reset();
  zoomEndlessly(model, shot.scene, -1);
  print("scene", writeScene(shot).size(), sceneKeys().front(), embeddedGallery().front().name,
        chooseLevel(model, shot.scene, shot.viewport).level, loopDecades(model, shot.scene),
        kindOfFile("scene = 1", "text") == FileKind::Scene);
  const std::vector<Keyframe> keys =
      parseKeyframes("keyframes = 1\nkey = [{ span = 1 }, { span = 0.25 }]", "keys", shot);
  print("film", durationOf(keys), filmThrough(keys, 3, 30).shotAt(1).scene.camera.span.toDouble(),
        between(keys[0].shot.scene.camera, keys[1].shot.scene.camera, 0.5).span.toDouble());
}

void printWalks() {
  const Shot shot = shotOf("level = 4");
  Toolkit toolkit(shot.scene.rule);
  const Model& model = toolkit.model();
  const Sight sight = Locator(model).locate(shot.scene, shot.viewport, 4);
  const Descent descent(model, {shot.scene.seedIndex(), {}, 0}, {-16, 100'000, 70'000});
  const Surroundings around = surroundingsOf(model, descent, 30);
  int tiles = 0;
  for (const Stop& stop : sight.surroundings.stops) {
    if (!stop.isPoint)
      Walk(model, {{0, 0}, {120, 90}}).forEach(stop.supertile, 0, [&](const Supertile&) {
        ++tiles;
      });
  }
  const Pigment mean = toolkit.meanPigments(2)->front();
  print("walk", tiles, sight.log2TileSize, culledPolygon(model, toolkit.runs(), sight).size(),
        descent.nodes().size(), descent.lastGeneration(), around.stops.size(), mean[0],
        pigmentOf({255, 0, 0})[0], toolkit.traits(0).crossing,
        toolkit.grain().tones(0, FillRule::EvenOdd, -2).size() <= kTones);

  AreaCanvas canvas({{120, 90}, 1, true});
  Pen pen(canvas);
  pen.polygon(cornersOf({{1, 1}, {4, 3}}));
  Stroker stroker(pen, 2);
  for (const Vec p : Polygon{{10, 10}, {30, 10}})
    stroker.add(p, weightsOf(Pigment{1}, kUnitWeight));
  stroker.lift();
  pen.finish();
  print("pen", std::lround(canvas.area));

  const Sight fine = toolkit.locator().locate(shot.scene, shot.viewport, 10);
  const StampPlan plan = planStamps(model, fine, stampVariety(model, 0));
  CountingMotif counting;
  CurveMotif curve(toolkit);
  for (Motif* motif : std::array<Motif*, 2>{&counting, &curve}) {
    Stamper stamper(model, *motif, plan, canvas);
    stamper.add(pen, {0, plan.depth, {{5, 0}, {50, 50}}});
    stamper.flush();
  }
  print("stamps", plan.depth > plan.grainDepth, counting.calls, curve.planes(), canvas.stamped);
}

void printPictures() {
  Painter painter;
  for (const char* settings :
       {"level = 4\noutlines = true", "level = 10", "level = 2\nmode = 'tiles'",
        "level = 3\nlevel-fade = 0.5\nmode = 'line'\ngradient = true"}) {
    const Shot shot = shotOf(settings);
    const Frame frame = painter.frame(shot.scene, shot.viewport);
    const Coats& coats = frame.coats;
    print("frame", frame.size.width, coats.size(), frame.nextCoats.size(), frame.fade);
    for (const Layer& layer : coats) printLayer("layer", layer);
  }

  const Shot shot = shotOf("level = 2\narrows = true");
  const Subject subject = painter.subject(shot.scene, shot.viewport, 2);
  const Subject own{&painter.toolkit(shot.scene), subject.sight, subject.traits, 1};
  const Marks marks = marksOf(subject.toolkit->model(), shot, 2, own.tileSize());
  printLayer("fill", fillLayer(own, shot.scene));
  printLayer("line", lineLayer(own, shot.scene));
  printLayer("tiles", tileLayer(own));
  printLayer("outlines", outlineLayer(own, shot.scene).value_or(Layer{}));
  printLayer("marks", markLayer(marks, markColor(backdropOf(shot.scene))));

  const Figure figure = figureOf(painter, shot, 2);
  std::vector<Polygon> strokes;
  addNumber(strokes, 42, {}, 10);
  appendClipped({{-1, 1}, {3, 1}}, {{0, 0}, {2, 2}}, strokes);
  print("figure", figure.layers.size(), figure.layers[0].name, figure.layers[0].paths[0].size(),
        std::lround(estimateVertices(painter, shot, 2)),
        lineFigure(own, shot.scene)[0].paths.size(), strokes.size(), Gradient(own).depths()[0]);
}

}  // namespace

void printDrawing() {
  printScenes();
  printWalks();
  printPictures();
}
