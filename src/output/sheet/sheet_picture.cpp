#include "output/sheet/sheet_picture.hpp"

#include <deque>

namespace supertile {
namespace {

using Role = FigureSink::Role;

class PlacedLayers : public FigureSink {
 public:
  class Layer : public PathSink {
   public:
    Layer(PlacedLayers& all, FigureLayer layerStyle, Role layerRole)
        : style(std::move(layerStyle)), role(layerRole), all_(all) {
      style.strokeWidth *= scaleOf(all.place_);
    }

    void add(Vec p) override {
      constexpr std::size_t kVerticesBetweenLooks = 1000;
      if (++all_.vertices_ % kVerticesBetweenLooks == 0)
        all_.watch_(static_cast<double>(all_.vertices_));
      collector_.add(all_.place_(p));
    }
    void end() override { collector_.end(); }

    FigureLayer style;
    Role role;

   private:
    PlacedLayers& all_;
    PathCollector collector_{style.paths};
  };

  PlacedLayers(const Transform& place, VertexWatch watch)
      : place_(place), watch_(std::move(watch)) {}

  PathSink& addLayer(const FigureLayer& style, Role role) override {
    return layers.emplace_back(*this, style, role);
  }
  bool addNumbers(const std::vector<Marks::Number>& all) override {
    numbers = all;
    return true;
  }

  /// Null if there is none, or it is empty.
  [[nodiscard]] const FigureLayer* find(Role role) const {
    const auto found = std::ranges::find(layers, role, &Layer::role);
    return found == layers.end() || found->style.paths.empty() ? nullptr : &found->style;
  }

  std::deque<Layer> layers;
  std::vector<Marks::Number> numbers;

 private:
  Transform place_;
  VertexWatch watch_;
  std::size_t vertices_ = 0;
};

using Clips = std::vector<std::shared_ptr<const Region>>;

Clips narrowed(Clips clips, const FigureLayer* region) {
  if (region != nullptr) clips.push_back(std::make_shared<const Region>(region->paths));
  return clips;
}

/// As in an SVG, each tile's edge is stroked beneath all tiles, or the background would show
/// between them.
void addSeams(Sheet& sheet, const PlacedLayers& drawn, const Clips& page, double pixel) {
  constexpr double kSeamPixels = 2.5;
  std::vector<const FigureLayer*> tiles;
  for (const PlacedLayers::Layer& layer : drawn.layers) {
    if (layer.role != Role::Tiles || layer.style.paths.empty()) continue;
    if (layer.style.color.alpha < 255) return;
    tiles.insert(tiles.begin(), &layer.style);
  }
  const FigureLayer* ground = drawn.find(Role::Ground);
  if (ground != nullptr && ground->color.alpha > 0) sheet.paths.push_back({*ground, page});
  if (tiles.size() < 2) return;
  const Clips clips = narrowed(page, ground);
  for (const FigureLayer* layer : tiles)
    sheet.paths.emplace_back(Sheet::Paths{*layer, clips}).layer.strokeWidth = kSeamPixels * pixel;
}

}  // namespace

void addPicture(Sheet& sheet, VectorView& view, const Transform& place,
                const ShareWatch& progress) {
  PlacedLayers drawn(place, view.watch(progress));
  view.draw(drawn);
  const Shot& shot = view.shot();
  const Box area = printableArea(shot);
  const Clips page{std::make_shared<const Region>(Region{transformed(cornersOf(area), place)})};
  const Clips inSeed = narrowed(page, drawn.find(Role::Seed));
  addSeams(sheet, drawn, page, scaleOf(place));
  for (PlacedLayers::Layer& layer : drawn.layers) {
    if (layer.role != Role::Ground && layer.role != Role::Seed && !layer.style.paths.empty())
      sheet.paths.push_back({std::move(layer.style), layer.role == Role::Edges ? inSeed : page});
  }
  for (const auto& [value, middle, height] : drawn.numbers) {
    // Figures in type are wider than those of the pen.
    const double size = height * scaleOf(place);
    if (!area.holds(middle)) continue;
    sheet.texts.push_back({std::to_string(value), place(middle) + Vec{0, kCapitalHeight * size / 2},
                           size, markColor(shot.scene), 0.5,
                           kHalo * shot.viewport.scale * scaleOf(place)});
  }
}

Sheet sheetOf(const Shot& shot, bool force, const ShareWatch& progress) {
  // As in CSS, for a page with no physical size.
  constexpr double kPixelsInInch = 96;
  VectorView view(shot, force);
  const double dpi = shot.viewport.dpi > 0 ? shot.viewport.dpi : kPixelsInInch;
  const Transform place{{kPointsInInch / dpi, 0}};
  const Scene& scene = shot.scene;
  const bool grounded = scene.vectorStyle == VectorStyle::Picture;
  Sheet sheet{scene.rule->name, place(boxOf(shot.viewport.size).high), {0, 0, 0, 0}, dpi};
  if (grounded && scene.margin == 0) sheet.background = scene.background;
  if (grounded && scene.margin > 0)
    sheet.paths.push_back(
        {{"background", scene.background, {transformed(cornersOf(printableArea(shot)), place)}}});
  addPicture(sheet, view, place, progress);
  return sheet;
}

}  // namespace supertile
