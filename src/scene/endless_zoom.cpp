#include "scene/endless_zoom.hpp"

#include "scene/framing.hpp"

namespace supertile {

bool zoomEndlessly(const Model& model, Scene& scene, double decades) {
  Camera& camera = scene.camera;
  camera.zoomBy(decades);
  const double reached = camera.span.log10();
  const bool outwards = decades > 0;
  if (outwards && !scene.plane()) {
    return reached < std::log10(4 * length(model.seedBounds(scene.seedIndex()).size()));
  }
  const double limit =
      std::min<double>(kZoomLimit - 1, 0.99 * kMaxLevel * std::log10(model.geometry().expansion));
  if ((outwards ? reached : -reached) < limit) return true;
  if (!scene.plane() || std::max(camera.x.log10(), camera.y.log10()) > reached - 9) return false;
  const double loop = loopDecades(model, scene);
  if (const double degrees = loopDegrees(model, scene); degrees != 0)
    scene.rotation =
        std::remainder(scene.rotation + std::nearbyint(reached / loop) * degrees, 360.0);
  camera = {{}, {}, Decimal::power10(std::remainder(reached, loop))};
  return true;
}

}  // namespace supertile
