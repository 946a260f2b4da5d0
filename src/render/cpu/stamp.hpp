#pragma once

#include "render/cpu/stamp_filter.hpp"

namespace supertile {

/// The twin of shaders/stamp.comp: adds the uses of one stamp to the block's pattern.
void addStampUses(const StampAtlas& atlas, const AtlasStamp& stamp, const FilteredStamp& filtered,
                  CellBlock& target);

/// Follows a block's last stamp. It leaves the whole pattern in its rows or, if there is one
/// channel, in the cells.
void settlePattern(CellBlock& block);

}  // namespace supertile
