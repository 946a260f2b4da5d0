#pragma once

#include "render/gpu/resolve_pass.hpp"
#include "render/gpu/scatter_pass.hpp"
#include "render/gpu/stamp_pass.hpp"

namespace supertile {

/// Draws frames with compute shaders, in strips and batches that fit the driver's limits. An OpenGL
/// context must be current for as long as it lives.
class Renderer {
 public:
  explicit Renderer(const Limits& limits) : limits_(limits), resolve_(limits) {}

  /// Starts drawing the frame into `picture`, and returns how many vertices it uploaded.
  std::size_t draw(const RasterFrame& frame, Picture& picture) {
    return draw(frame, {0, frame.size.height}, picture);
  }
  /// The same for only some rows of the frame, which become the whole picture.
  std::size_t draw(const RasterFrame& frame, Strip rows, Picture& picture);

  /// Gives back the working buffers, which otherwise keep the size of the heaviest frame so far.
  /// The driver also lets go of those of renderers that are gone.
  void release();

  /// Waits until all drawing has ended.
  static void finish() { glFinish(); }

 private:
  class CellCanvas;

  void paint(const Layers& layers, Color background, int top, const Picture& picture);
  void blend(const Picture& picture, const Picture& other, double share);

  Limits limits_;
  Cells cells_{Cells::Lines::Rows};
  Cells sheetCells_{Cells::Lines::Columns};  ///< The layout that StampPass filters fastest.
  ScatterPass scatter_;
  StampPass stamps_;
  ResolvePass resolve_;
  Program blend_{"blend.comp"};
  Program nothing_{"nothing.comp"};
  Picture next_;
  std::size_t vertices_ = 0;
};

}  // namespace supertile
