#include "scene/level.hpp"

namespace supertile {
namespace {

// Both are shares of one step.
constexpr double kFadeWidth = 0.24;
constexpr double kHysteresis = 0.15;
/// Growth takes all of a step but this at each end, in which no vertex moves visibly.
constexpr double kGrowthRest = 0.001;

/// Steps above level 1, the paper's own set, which is on every ladder.
double idealRung(const Model& model, const Scene& scene, const Viewport& viewport) {
  return (idealLevel(model, scene, viewport) - 1) / levelStep(model, scene);
}

double transitionWidth(const Scene& scene) {
  return scene.transition == Transition::Grow ? 1 - 2 * kGrowthRest : kFadeWidth;
}

}  // namespace

int levelStep(const Model& model, const Scene& scene) {
  if (scene.levelStep > 0) return scene.levelStep;
  const int period = model.period(tileOf(model.geometry().seeds[scene.seedIndex()].front().kind));
  return period * model.log2Expansion() <= std::log2(5.01) ? period : 1;
}

double idealLevel(const Model& model, const Scene& scene, const Viewport& viewport) {
  const double atUnitSpan =
      model.meanTileSize(scene.seedIndex()) * viewport.size.height / viewport.scale;
  return (std::log2(atUnitSpan / scene.tileSize) - log2Of(scene.camera.span)) /
         model.log2Expansion();
}

LevelBlend chooseLevel(const Model& model, const Scene& scene, const Viewport& viewport,
                       std::optional<int> shown) {
  if (scene.level) {
    const bool fades = scene.levelFade > 0 && *scene.level < kMaxLevel;
    return {*scene.level, *scene.level + (fades ? 1 : 0), fades ? scene.levelFade : 0};
  }
  const int step = levelStep(model, scene);
  const double rung = idealRung(model, scene, viewport);
  const auto levelAt = [&](double whole) {
    return static_cast<int>(
        std::clamp<double>(1 + whole * step, scene.plane() ? -kMaxLevel : 1, kMaxLevel));
  };
  const double below = std::floor(rung);
  const double through = (rung - below - 0.5) / transitionWidth(scene) + 0.5;
  if (scene.fade && through > 0 && through < 1 && levelAt(below) != levelAt(below + 1)) {
    return {levelAt(below), levelAt(below + 1), through * through * (3 - 2 * through)};
  }
  const bool held = !scene.fade && (shown == levelAt(std::round(rung - kHysteresis)) ||
                                    shown == levelAt(std::round(rung + kHysteresis)));
  const int level = held ? *shown : levelAt(std::round(rung));
  return {level, level, 0};
}

double stepsPastWholeLevel(const Model& model, const Scene& scene, const Viewport& viewport) {
  return std::remainder(idealRung(model, scene, viewport), 1.0);
}

void settleTileSize(const Model& model, Scene& scene, const Viewport& viewport) {
  if (scene.level || chooseLevel(model, scene, viewport).share == 0) return;
  const double rung = idealRung(model, scene, viewport);
  const double middle = std::floor(rung) + 0.5;
  const double wanted = scene.tileSize;
  // The nearer side of the fade, unless the tile size would leave its range there.
  for (const double side : {rung - middle, middle - rung}) {
    const double clear = middle + std::copysign(std::min(0.5, transitionWidth(scene) * 0.6), side);
    const double size =
        wanted * std::exp2((rung - clear) * levelStep(model, scene) * model.log2Expansion());
    if (size < kLeastTileSize || size > kMaxTileSize) continue;
    // Where the expansion is near 1, a short number may be back in the fade.
    for (long digits = 3; digits <= 15; ++digits) {
      scene.tileSize = Decimal(size).rounded(digits).toDouble();
      if (chooseLevel(model, scene, viewport).share == 0) return;
    }
  }
  scene.tileSize = wanted;
  scene.fade = false;
}

}  // namespace supertile
