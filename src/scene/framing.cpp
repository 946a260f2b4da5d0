#include "scene/framing.hpp"

#include <fmt/format.h>

#include <numeric>
#include <set>

#include "curve/anchors.hpp"
#include "math/error.hpp"
#include "math/text.hpp"
#include "scene/level.hpp"
#include "substitution/validation.hpp"

namespace supertile {

Scene sceneOf(std::shared_ptr<const Rule> rule) {
  Scene scene;
  scene.seed = rule->defaultSeed;
  scene.rule = std::move(rule);
  return scene;
}

void enterPlane(const Model& model, Scene& scene, const TilePath& anchor) {
  const Rule& rule = model.rule();
  const std::size_t seed = scene.seedIndex();
  if (!anchor.empty()) {
    if (seed >= rule.tiles.size()) {
      throw InputError(fmt::format("an anchor belongs to a tile, but {} is a patch. Choose a tile.",
                                   inQuotes(scene.seed)));
    }
    requireAnchor(rule, model.geometry(), seed, anchor);
    scene.anchor = anchor;
    return;
  }
  std::set<std::size_t> tried;
  for (const Placed<double>& placed : model.geometry().seeds[seed]) {
    const std::size_t tile = tileOf(placed.kind);
    if (!tried.insert(tile).second) continue;
    const TilePath found = defaultAnchor(rule, model.geometry(), tile);
    if (found.empty()) continue;
    scene.seed = rule.tiles[tile].name;
    scene.anchor = found;
    return;
  }
  throw InputError(fmt::format(
      "{} has no plane set: no inner copy of {} with the same orientation lies in supertiles of up "
      "to {} tiles. Choose another tile.",
      inQuotes(scene.seed), seed < rule.tiles.size() ? "it" : "any of its tiles",
      kAnchorSearchTiles));
}

Camera fittedCamera(const Model& model, const Scene& scene, const Viewport& viewport) {
  if (!scene.plane()) return cameraAround(model.seedBounds(scene.seedIndex()), viewport.size);
  // As many tiles high as the default tile size gives in the default window.
  constexpr double kTilesHigh = 60;
  const double log2Span = std::log2(kTilesHigh * model.meanTileSize(scene.seedIndex())) -
                          scene.level.value_or(1) * model.log2Expansion();
  Camera camera;
  camera.zoomTo(Decimal::power10(log2Span * std::log10(2.0)).rounded(3));
  return camera;
}

double loopDecades(const Model& model, const Scene& scene) {
  const int levels = std::lcm(static_cast<int>(scene.anchor.size()), levelStep(model, scene));
  return levels * std::log10(model.geometry().expansion);
}

}  // namespace supertile
