#include "support/shots.hpp"

#include "scene/framing.hpp"
#include "scene/settings.hpp"
#include "substitution/catalogue.hpp"
#include "substitution/fractal/attractors.hpp"
#include "support/process.hpp"

namespace supertile::testing {

void change(Shot& shot, std::string_view changes) {
  const Words list = words(changes);
  for (std::size_t i = 0; i + 1 < list.size(); i += 2) {
    if (list[i] == "plane") {
      enterPlane(Model(shot.scene.rule), shot.scene);
      continue;
    }
    settingNamed(list[i]).read(shot, list[i + 1]);
  }
}

Shot shotOf(const std::string& rule, const std::string& seed, std::string_view changes) {
  Shot shot{sceneOf(loadRule(rule)), {{192, 128}}};
  shot.scene.seed = seed;
  shot.scene.background = {0, 0, 0, 0};
  shot.scene.camera = fittedCamera(Model(shot.scene.rule), shot.scene, shot.viewport);
  change(shot, changes);
  return shot;
}

Transform pixelsOf(const Shot& shot) {
  const Camera& camera = shot.scene.camera;
  const Size size = shot.viewport.size;
  const Transform scale{
      {size.height / camera.span.toDouble(), 0}, {size.width / 2.0, size.height / 2.0}, true};
  return scale * turnOf(shot.scene) *
         Transform{{1, 0}, {-camera.x.toDouble(), -camera.y.toDouble()}};
}

Vec pointIn(const Geometry& geometry, std::size_t seed, std::mt19937& random) {
  const std::vector<Polygon> outlines = outlinesOf(geometry, geometry.seeds[seed]);
  const std::size_t which = random() % outlines.size();
  const Placed<double>& tile = geometry.seeds[seed][which];
  const Box box = boundsOf(outlines[which]);
  while (true) {
    const Vec p{std::uniform_real_distribution(box.low.x, box.high.x)(random),
                std::uniform_real_distribution(box.low.y, box.high.y)(random)};
    if (tileHolds(geometry, tile.kind, tile.place.inverse()(p))) return p;
  }
}

Shot deepShot(const std::string& rule, std::string_view changes, int doublings) {
  Shot shot = shotOf(rule, loadRule(rule)->defaultSeed, "foreground white background black");
  shot.scene.level = static_cast<int>(doublings / Model(shot.scene.rule).log2Expansion());
  change(shot, changes);
  return shot;
}

void aimAtRandom(Shot& shot, double tileSize, std::mt19937& random) {
  const Model model(shot.scene.rule);
  const std::size_t seed = shot.scene.seedIndex();
  const Vec center = pointIn(model.geometry(), seed, random);
  const double tile = model.meanTileSize(seed) *
                      std::pow(model.geometry().expansion, -shot.scene.level.value_or(0));
  shot.scene.camera = {Decimal(center.x), Decimal(center.y),
                       Decimal(tile / tileSize * shot.viewport.size.height)};
}

Image Painter::draw(const Shot& shot) {
  Image image;
  offscreen_.draw(shot, image);
  return image;
}

}  // namespace supertile::testing
