#pragma once

#include "gpu/buffer.hpp"
#include "scene/canvas.hpp"

namespace supertile {

/// The integer cells of a grid on the GPU: plane after plane, row after row.
class Cells {
 public:
  /// Rows are padded to a multiple of this many cells: four pixels at four samples across.
  static constexpr int kRowMultiple = 16;
  /// Rows below the grid, which take what edges on its last row and its bottom add.
  static constexpr int kSpareRows = 2;

  [[nodiscard]] static int strideFor(int width) {
    return (width + kRowMultiple - 1) / kRowMultiple * kRowMultiple;
  }

  /// Takes on a new layout, with every cell zero.
  void reset(const CellGrid& grid) {
    grid_ = grid;
    // Earlier shaders wrote this buffer, and clearing it is a buffer update.
    glMemoryBarrier(GL_BUFFER_UPDATE_BARRIER_BIT);
    buffer_.fillWithZeros(bytes());
  }

  [[nodiscard]] const CellGrid& grid() const { return grid_; }
  [[nodiscard]] int stride() const { return strideFor(grid_.size.width); }
  [[nodiscard]] int planeCells() const { return stride() * (grid_.size.height + kSpareRows); }
  [[nodiscard]] std::size_t bytes() const {
    return sizeof(std::int32_t) * static_cast<std::size_t>(planeCells() * grid_.planes);
  }

  /// For atomics. Those of successive dispatches need no order, as sums of integers commute, but
  /// each dispatch must see the last one's results.
  void bindForAdding() const {
    glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT);
    buffer_.bindStorage(0, bytes());
  }

  /// As texture unit 0, four cells to a texel, once all additions are visible to texture fetches.
  void bindForReading() const {
    glMemoryBarrier(GL_TEXTURE_FETCH_BARRIER_BIT);
    buffer_.bindTexture(0, GL_RGBA32I, bytes());
  }

 private:
  CellGrid grid_;
  Buffer buffer_;
};

}  // namespace supertile
