#include "paint/raster/layers.hpp"
#include "paint/raster/stamper.hpp"
#include "walk/trace.hpp"

namespace supertile {
namespace {

/// The tile size, in pixels, below which stamps take over.
constexpr double kStampTiles = 3;

/// Each supertile in the mean colour of its tiles.
class TileMotif : public Motif {
 public:
  explicit TileMotif(Toolkit& toolkit) : toolkit_(toolkit) {}

  [[nodiscard]] int planes() const override { return 4; }

  void draw(Pen& pen, const Supertile& supertile, int depth, int gain) override {
    const Model& model = toolkit_.model();
    std::vector<Weights> weights;
    const auto pigments = toolkit_.meanPigments(std::min(depth, supertile.depth));
    for (const Pigment& pigment : *pigments) weights.push_back(weightsOf(pigment, gain));
    Walk(model, pen.box()).forEach(supertile, depth, [&](const Supertile& part) {
      pen.setWeights(weights[tileOf(part.kind)]);
      pen.polygon(model.geometry().shape(part.kind).outline, part.place);
    });
  }

 private:
  Toolkit& toolkit_;
};

void drawTiles(const Subject& subject, Canvas& canvas, const Transform& toCells) {
  const Model& model = subject.toolkit->model();
  const bool stamped = subject.tileSize() < kStampTiles;
  const StampPlan plan =
      stamped ? planStamps(model, *subject.sight, subject.traits.variety) : StampPlan{};
  TileMotif motif(*subject.toolkit);
  Stamper stamper(model, motif, plan, canvas);
  Pen pen(canvas);
  const Walk walk(model, pen.box());
  for (const Stop& stop : subject.sight->surroundings.stops) {
    if (stop.isPoint) continue;
    if (stamped) {
      walk.forEach(onCells(stop, toCells), plan.depth,
                   [&](const Supertile& part) { stamper.add(pen, part); });
    } else {
      motif.draw(pen, onCells(stop, toCells), 0, kUnitWeight);
    }
  }
  for (const ClippedTile& tile : subject.sight->surroundings.clippedTiles) {
    Polygon outline = transformed(tile.outline, toCells);
    if (signedArea(outline) < 0) std::reverse(outline.begin(), outline.end());
    pen.setWeights(weightsOf(pigmentOf(tileColor(model.rule(), tile.tile)), kUnitWeight));
    pen.polygon(outline);
  }
  pen.finish();
  stamper.flush();
}

}  // namespace

Layer tileLayer(const Subject& subject) {
  Layer layer;
  layer.planes = 4;
  layer.weighted = true;
  layer.draw = [subject](Canvas& canvas, const Transform& toCells) {
    drawTiles(subject, canvas, toCells);
  };
  return layer;
}

}  // namespace supertile
