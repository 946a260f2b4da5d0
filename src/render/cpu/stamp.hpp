#pragma once

#include "render/cpu/cell_block.hpp"

namespace supertile {

struct FilteredStamp {
  Size size;
  /// For each cell, with its channels side by side, the mean over the pixel whose top left corner
  /// it is, in units of 1/kStampUnit.
  std::vector<std::int16_t> means;
  std::vector<Reach> reaches;
};

/// The twin of shaders/stamp_filter.comp, for one stamp. It clears the cells.
FilteredStamp filterStamp(CellBlock& drawn, const StampAtlas& atlas, std::vector<Reach> reaches);

/// The twin of shaders/stamp.comp, for the uses of one stamp.
void addStampUses(const StampAtlas& atlas, const AtlasStamp& stamp, const FilteredStamp& filtered,
                  CellBlock& target);

}  // namespace supertile
