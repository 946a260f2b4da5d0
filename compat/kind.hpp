#pragma once

#include "substitution/geometry.hpp"

namespace supertile {

using Kind = DirectedTile;

constexpr Kind kindOf(std::size_t tile, bool reversed = false) {
  return directedTile(tile, reversed);
}

}  // namespace supertile
