#pragma once

#include "render/cpu/stamp_cache.hpp"
#include "render/cpu/thread_pool.hpp"
#include "render/renderer.hpp"

namespace supertile {

/// The native twin of the compute shaders. Threads take blocks of the frame that stay in cache, and
/// each walks, scatters and resolves its own. The blocks depend on the frame alone, and so do the
/// pixels.
class CpuRenderer : public Renderer {
 public:
  explicit CpuRenderer(std::size_t threads = usableThreads()) : pool_(threads) {}

  [[nodiscard]] std::string description() const override;
  std::size_t draw(const RasterFrame& frame, Strip rows) override;
  void finish() override {}
  void read(Image& image) override { std::swap(image, picture_); }
  [[nodiscard]] std::unique_ptr<ScreenImage> makeScreenImage() const override;
  void show(ScreenImage& image, Size size, int top) override;
  void release() override;

 private:
  /// What one thread works in.
  struct Workspace {
    CellBlock cells;
    CellBlock parityCells;
    CellBlock stampCells;
    std::vector<float> scratch;
    std::vector<std::uint8_t> nextPixels;  ///< The level that the block fades to.
    std::vector<std::uint8_t> unwantedRow;
    std::size_t vertices = 0;
  };
  struct LayerStamps {
    StampCache own;
    StampCache oddShares;
  };
  struct Block {
    Point<int> corner;
    Size size;
  };

  static std::vector<Block> blocksOf(const RasterFrame& frame, Strip rows);
  static void paint(const Layers& layers, std::span<LayerStamps> stamps, Color background,
                    const Block& block, std::span<std::uint8_t* const> rows, Workspace& own);
  void drawBlock(const RasterFrame& frame, std::span<LayerStamps> stamps, Strip wanted,
                 const Block& block, Workspace& own);

  ThreadPool pool_;
  std::vector<Workspace> workspaces_;
  Image picture_;
};

}  // namespace supertile
