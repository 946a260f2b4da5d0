#pragma once

#include "render/gpu/picture.hpp"
#include "render/renderer.hpp"

namespace supertile {

/// Keeps a copy of a picture in memory that the CPU reads fast. Mapping it waits for the copy
/// alone.
class PictureReadBack : public ReadBack {
 public:
  explicit PictureReadBack(const Picture& picture) : picture_(picture) {}

  void start() override { picture_.copyTo(copy_); }

  void collect(Image& image) override {
    image.resize(copy_.size());
    copy_.download(image.pixels);
  }

 private:
  const Picture& picture_;
  Picture copy_;
};

}  // namespace supertile
