#include "output/studio.hpp"

#include "output/png_writer.hpp"

namespace supertile {

void Studio::draw(const Shot& shot, Image& image) {
  renderer_.draw(painter_.frame(shot.scene, shot.viewport), picture_);
  image.resize(picture_.size());
  picture_.download(image.pixels);
}

void Studio::savePng(const Shot& shot, const std::filesystem::path& path) {
  constexpr int kStripPixels = 8'400'000;
  const Size size = shot.viewport.size;
  PngWriter writer(path, size);
  const Frame frame = painter_.frame(shot.scene, shot.viewport);
  const int rows = kStripPixels / size.width;
  Image strip;
  for (int top = 0; top < size.height; top += rows) {
    renderer_.draw(frame, {top, std::min(rows, size.height - top)}, picture_);
    strip.resize(picture_.size());
    picture_.download(strip.pixels);
    writer.addRows(strip.pixels);
  }
  writer.finish();
}

}  // namespace supertile
