#pragma once

#include "render/cpu/native_renderer.hpp"
#include "render/renderer.hpp"
#include "render/screen.hpp"

namespace supertile {

/// The native renderer, with the means to show its pixels in a window.
class CpuRenderer : public Renderer {
 public:
  explicit CpuRenderer(std::size_t threads = usableThreads()) : native_(threads) {}

  [[nodiscard]] std::string description() const override { return native_.description(); }
  std::size_t draw(const RasterFrame& frame, Strip rows) override {
    return native_.draw(frame, rows, picture_);
  }
  void finish() override {}
  void read(Image& image) override { std::swap(image, picture_); }
  [[nodiscard]] std::unique_ptr<ScreenImage> makeScreenImage() const override {
    return emptyScreenImage();
  }
  void show(ScreenImage& image, Size size, int top) override { image.update(picture_, size, top); }
  void release() override {
    native_.release();
    picture_ = {};
  }

 private:
  NativeRenderer native_;
  Image picture_;
};

}  // namespace supertile
