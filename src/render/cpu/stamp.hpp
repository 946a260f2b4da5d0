#pragma once

#include "render/cpu/cell_block.hpp"

namespace supertile {

/// One stamp's mean winding numbers over the pixel-sized square right of and below each corner
/// between its cells, in units of 1/kStampUnit.
struct FilteredStamp {
  Size size;
  /// Channel after channel, and row after row. The low half of a word is the corner's own mean, and
  /// the high half that of the corner below.
  std::vector<std::int32_t> means;
};

/// The twin of shaders/stamp_filter.comp. It clears the cells.
FilteredStamp filterStamp(CellBlock& drawn, const StampAtlas& atlas);

/// The twin of shaders/stamp.comp: adds the uses of one of an atlas's stamps to a block's pattern.
void addStampUses(const StampAtlas& atlas, const AtlasStamp& stamp, const FilteredStamp& filtered,
                  CellBlock& target);

}  // namespace supertile
