#include "paint/shade/branch_shading.hpp"

#include "paint/shade/field_blend.hpp"

namespace supertile {
namespace {

/// A picture with fewer doublings of the gap than this has too few branches for a whole ramp.
constexpr double kDoublingsOfRamp = 9;
/// How far along its ramp the fill then starts at most, and a line at least.
constexpr double kMostLift = 0.7;
constexpr double kLiftOfLine = 0.2;

int floorOf(double value) { return static_cast<int>(std::floor(value)); }

/// The texels that interpolation reads within a box.
std::pair<Point<int>, Size> texelsRound(const Box& box) {
  const Point<int> corner{floorOf(box.low.x), floorOf(box.low.y)};
  return {corner, {floorOf(box.high.x) + 2 - corner.x, floorOf(box.high.y) + 2 - corner.y}};
}

Shades shadesOf(double filled, double empty) {
  const auto narrowed = [](double value) {
    return static_cast<std::int16_t>(std::min(std::llround(value), 0x7fffLL));
  };
  return {narrowed(filled), narrowed(empty)};
}

bool isUpright(const Transform& transform) { return transform.axis.y == 0 && transform.axis.x > 0; }

}  // namespace

BranchShading::BranchShading(std::shared_ptr<RuleCaches> caches, const Shot& shot,
                             const LevelBlend& levels)
    : caches_(std::move(caches)) {
  const FieldBlend blend = blendFields(caches_->model(), shot, levels);
  // With few branches, what is filled keeps to the strong end of its ramp, and what is empty to the
  // weak end of its own.
  const double lift = std::max(shot.scene.mode == Mode::Line ? kLiftOfLine : 0,
                               std::min(kMostLift, 1 - blend.doublings / kDoublingsOfRamp));
  const double filled = std::max(blend.doublings, 2.0) * kDoubling;
  const double empty = std::max(blend.doublings, kDoublingsOfRamp) * kDoubling;
  least_ = shadesOf(lift * kFullShade, 0);

  spacing_ = std::max(shot.viewport.size.width, shot.viewport.size.height);
  bool upright = true;
  for (const auto& [key, weight] : blend.shares) {
    Part& part = parts_.emplace_back(partOf(shot, key));
    const double gain = weight * kFullShade * 0x8000;
    part.most = shadesOf(filled, empty);
    part.gain = shadesOf(gain * (1 - lift) / filled, gain / empty);
    upright = upright && isUpright(part.toTexels);
    const Transform toPixels = part.toTexels.inverse();
    if (scaleOf(toPixels) >= spacing_) continue;
    spacing_ = scaleOf(toPixels);
    origin_ = {std::fmod(toPixels.shift.x, spacing_), std::fmod(toPixels.shift.y, spacing_)};
  }
  // Upright, the maps have the texels of the finest field. Turned, they need more to lose nothing,
  // and keep to the picture's corner, since a field's own corner moves with the focus.
  if (upright) return;
  spacing_ = std::max(blend.leastTexel, spacing_ * 0.7);
  origin_ = {};
}

BranchShading::Part BranchShading::partOf(const Shot& shot, const FieldKey& key) const {
  const Model& model = caches_->model();
  Scene whole = shot.scene;
  whole.until = 1;
  const double unit = shot.viewport.size.height *
                      std::exp2(-log2Of(whole.camera.span) - key.level * model.log2Expansion());
  // A page reaches past the view, its tiles past the page, and growing points past their tiles.
  const double reach = kPageSide / key.texelsInTile * model.meanTileSize(whole.seedIndex()) +
                       (kPageReach + 4) * tileRadius(model.geometry()) + 2 * model.stray();
  const FocusedPath path = caches_->projector().focus(
      whole, shot.viewport, key.level, std::numbers::sqrt2 * reach * unit, key.growth);
  std::shared_ptr<GapField> field = caches_->gapFields().at(model, path, key);
  Transform toTexels = field->toTexels() * path.toPixels.inverse();
  // After a spiral's loop, the turns of the picture and of the field cancel but for rounding.
  if (std::abs(toTexels.axis.y) < 1e-9 * toTexels.axis.x) toTexels.axis.y = 0;
  return {std::move(field), toTexels};
}

void BranchShading::lookAhead(Shot shot, const Camera& before, bool grows) {
  // A factor of the span that takes a zoom at its usual pace some twenty frames.
  constexpr double kAhead = 0.84;
  constexpr double kMostFramesAhead = 100;
  if (shot.scene.level) return;
  Camera& camera = shot.scene.camera;
  const double perFrame = std::exp2(log2Of(before.span) - log2Of(camera.span));
  const Decimal frames(std::min(kMostFramesAhead, (1 - kAhead) / std::max(perFrame - 1, 1e-9)));
  camera = {camera.x + (camera.x - before.x) * frames, camera.y + (camera.y - before.y) * frames,
            camera.span};
  camera.zoomBy(std::log10(kAhead));

  const Model& model = caches_->model();
  LevelBlend levels = chooseLevel(model, shot.scene, shot.viewport);
  if (!grows) levels = {levels.next, levels.next, 0};
  for (const FieldBlend::Share& share : blendFields(model, shot, levels).shares) {
    const Part part = partOf(shot, share.key);
    // A map reaches some texels past its pixels, and a row a vector further.
    const double margin = 3 / scaleOf(part.toTexels) + kMostLanes;
    part.field->plan(boxOf(shot.viewport.size).grown(margin), part.toTexels);
  }
  coming_ = caches_->gapFields().startFrame();
}

ShadeMap BranchShading::map(const Box& pixels) const {
  const auto [corner, size] = texelsRound(
      Box{(pixels.low - origin_) / spacing_, (pixels.high - origin_) / spacing_}.grown(1));
  ShadeMap map{size, {}, origin_ + Vec{1.0 * corner.x, 1.0 * corner.y} * spacing_, spacing_};
  map.fill(least_);
  const auto windowRound = [](const Box& box, const Transform& toTexels) {
    return texelsRound(boundsOf(transformed(cornersOf(box), toTexels)).grown(0.01));
  };
  for (const Part& part : parts_) {
    Transform toTexels = part.toTexels * Transform{{spacing_, 0}, map.origin};
    // Rounding must not take a step past one texel.
    if (isUpright(toTexels)) toTexels.axis.x = std::min(toTexels.axis.x, 1 - 1e-9);
    // The window round a long, turned strip would be mostly waste, so it is taken in squares.
    const int side = isUpright(toTexels) ? kLongestShadeMap : 96;
    for (int top = 0; top < size.height; top += side) {
      for (int left = 0; left < size.width; left += side) {
        const Point<int> end{std::min(left + side, size.width), std::min(top + side, size.height)};
        const auto [first, extent] =
            windowRound({{1.0 * left, 1.0 * top}, {end.x - 1.0, end.y - 1.0}}, toTexels);
        ShadeMap window = part.field->window(first, extent);
        const Transform toWindow = Transform{{1, 0}, {-1.0 * first.x, -1.0 * first.y}} * toTexels;
        addShades(window, {toWindow, part.most, part.gain}, {left, top}, end, map);
      }
    }
  }
  for (const std::shared_ptr<GapField>& field : coming_) field->workAhead();
  return map;
}

}  // namespace supertile
