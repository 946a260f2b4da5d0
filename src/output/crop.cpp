#include "output/crop.hpp"

#include <cstring>

#include "render/cpu_renderer.hpp"
#include "render/offscreen_renderer.hpp"

namespace supertile {
namespace {

/// Round the pixels that are not those of the background.
Box inkOf(const Shot& shot) {
  const Color ground = shot.scene.background;
  const std::array blank{ground.red, ground.green, ground.blue, ground.alpha};
  // Blending may round a clear background's channels, or a translucent one's, differently.
  const int slack = ground.alpha == 255 ? 0 : 255 / std::max<int>(1, ground.alpha);
  const auto isInk = [&](const std::uint8_t* pixel) {
    if (std::memcmp(pixel, blank.data(), blank.size()) == 0) return false;
    const auto differs = [&](std::size_t at) { return std::abs(pixel[at] - blank[at]) > slack; };
    return pixel[3] != ground.alpha || differs(0) || differs(1) || differs(2);
  };
  const Size size = shot.viewport.size;
  CpuRenderer renderer;
  OffscreenRenderer offscreen(renderer);
  Image strip;
  Box ink;
  for (int top = 0; top < size.height; top += strip.size.height) {
    offscreen.draw(shot, {top, std::min(stripRowsFor(size), size.height - top)}, strip);
    const std::uint8_t* pixel = strip.pixels.data();
    for (int y = top; y < top + strip.size.height; ++y) {
      for (int x = 0; x < size.width; ++x, pixel += 4) {
        if (!isInk(pixel)) continue;
        ink.add({1.0 * x, 1.0 * y});
        ink.add({x + 1.0, y + 1.0});
      }
    }
  }
  return ink;
}

}  // namespace

Shot croppedToInk(const Shot& shot) {
  const Box ink = inkOf(shot);
  if (ink.size().x < 0) return shot;
  // A pen also draws the outline of what is filled.
  const bool pen = shot.scene.vectorStyle != VectorStyle::Picture;
  const Box wanted = ink.grown(std::ceil(marginInPixels(shot.scene, shot.viewport) +
                                         (pen ? shot.scene.lineWidth * shot.viewport.scale : 0)));
  const Box whole = boxOf(shot.viewport.size);
  const Box page{{std::max(0.0, wanted.low.x), std::max(0.0, wanted.low.y)},
                 {std::min(whole.high.x, wanted.high.x), std::min(whole.high.y, wanted.high.y)}};
  if (page == whole) return shot;
  Shot cropped = shot;
  Camera& camera = cropped.scene.camera;
  const Vec moved = (page.middle() - whole.middle()) / whole.high.y;
  camera.moveBy(unturned(shot.scene, {moved.x, -moved.y}));
  camera.span = (camera.span * Decimal(page.size().y / whole.high.y)).rounded(17);
  cropped.viewport.size = {static_cast<int>(page.size().x), static_cast<int>(page.size().y)};
  return cropped;
}

}  // namespace supertile
