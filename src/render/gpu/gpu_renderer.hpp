#pragma once

#include "render/gpu/draw_timer.hpp"
#include "render/gpu/place_pass.hpp"
#include "render/gpu/resolve_pass.hpp"
#include "render/gpu/scatter_pass.hpp"
#include "render/gpu/stamp_pass.hpp"
#include "render/renderer.hpp"

namespace supertile {

/// Draws frames with compute shaders, in strips and batches that fit the driver's limits. An OpenGL
/// context must be current for as long as it lives.
class GpuRenderer : public Renderer {
 public:
  explicit GpuRenderer(const Device& device)
      : deviceName_(device.name), limits_(device.limits), resolve_(limits_) {}

  [[nodiscard]] std::string description() const override { return "gpu, " + deviceName_; }
  std::size_t draw(const RasterFrame& frame, Strip rows) override;
  void finish() override { glFinish(); }
  void read(Image& image) override;
  [[nodiscard]] std::unique_ptr<ReadBack> makeReadBack() override;
  std::optional<DrawTime> takeDrawTime() override {
    return limits_.software ? std::nullopt : timer_.take();
  }
  [[nodiscard]] std::unique_ptr<ScreenImage> makeScreenImage() const override;
  void show(ScreenImage& image, Size size, int top) override;
  void release() override;

 private:
  class GpuCellSink;

  void paint(const Layers& layers, Color background, int top, const Picture& picture);
  void blend(const Picture& picture, const Picture& other, double share);

  std::string deviceName_;
  Limits limits_;
  Cells cells_{Cells::Lines::Rows};
  Cells atlasCells_{Cells::Lines::Columns};  ///< The layout that StampPass filters fastest.
  ScatterPass scatter_;
  PlacePass place_{limits_};
  StampPass stamps_;
  ResolvePass resolve_;
  Program blend_{"blend.comp"};
  Program nothing_{"nothing.comp"};
  Picture picture_;
  Picture next_;  ///< The level that it fades to.
  Picture oddShares_;
  DrawTimer timer_;
  std::size_t vertices_ = 0;
};

}  // namespace supertile
