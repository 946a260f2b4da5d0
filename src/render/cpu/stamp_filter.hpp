#pragma once

#include <bit>

#include "render/cpu/cell_block.hpp"

namespace supertile {

/// For each cell of a stamp, the mean over the pixel whose top left corner it is, in units of
/// 1/kStampUnit. Cells that are whole pixels apart lie side by side, since a use reads just those.
class FilteredStamp {
 public:
  FilteredStamp(const CellLayout& cells, int fineness)
      : shift_(std::countr_zero(static_cast<unsigned>(fineness))),
        stride_((cells.size.width + fineness - 1) >> shift_),
        phaseStride_(stride_ * ((cells.size.height + fineness - 1) >> shift_) +
                     PatternBlock::kSquare),
        means_(static_cast<std::size_t>(cells.channels * channelStride() + 2 * kMargin)) {}

  /// From a cell to the one a pixel below it, to the next on its right within that pixel, and to
  /// the same in the next channel.
  [[nodiscard]] std::ptrdiff_t stride() const { return stride_; }
  [[nodiscard]] std::ptrdiff_t phaseStride() const { return phaseStride_; }
  [[nodiscard]] std::ptrdiff_t channelStride() const { return phaseStride_ << (2 * shift_); }
  /// In the first channel. A vector may be read from it, or up to it.
  [[nodiscard]] const std::int16_t* at(int x, int y) const { return &means_[indexOf(x, y)]; }
  std::int16_t* at(int x, int y) { return &means_[indexOf(x, y)]; }

 private:
  static constexpr std::ptrdiff_t kMargin = PatternBlock::kVector;

  [[nodiscard]] std::size_t indexOf(int x, int y) const {
    const int within = (1 << shift_) - 1;
    return static_cast<std::size_t>(kMargin +
                                    (((y & within) << shift_) + (x & within)) * phaseStride_ +
                                    (y >> shift_) * stride_ + (x >> shift_));
  }

  int shift_;  ///< From cells to pixels.
  std::ptrdiff_t stride_;
  std::ptrdiff_t phaseStride_;
  std::vector<std::int16_t> means_;
};

/// The twin of shaders/stamp_filter.comp, for one stamp. It clears the cells.
FilteredStamp filterStamp(CellBlock& drawn, const StampAtlas& atlas);

}  // namespace supertile
