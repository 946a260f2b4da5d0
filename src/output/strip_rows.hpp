#pragma once

#include <algorithm>

#include "render/offscreen_renderer.hpp"

namespace supertile {

/// Whether the rule leaves too little memory for strips of the usual size. Where a strip starts
/// decides how a few edge pixels are rounded, so this holds for as few pictures as it can.
inline bool needsSmallStrips(const Shot& shot) {
  constexpr long kPixelsThatAlwaysFit = 1920L * 1080;
  constexpr std::size_t kRoomBesideFullStrips = 120'000'000;  // A recording takes 260 MB of 400.
  // The most that was measured: for short constants, and for the tables of level 100,000.
  constexpr std::size_t kBytesPerCharacter = 16;
  constexpr std::size_t kBytesPerTile = 200'000;
  const Rule& rule = *shot.scene.rule;
  const Size size = shot.viewport.size;
  return long{size.width} * size.height > kPixelsThatAlwaysFit &&
         kBytesPerCharacter * rule.text.size() + kBytesPerTile * rule.tiles.size() >
             kRoomBesideFullStrips;
}

/// How many rows of a poster or a large frame to draw at once.
inline int stripRowsFor(const Shot& shot) {
  constexpr int kSmallerBy = 8;  // About a million pixels, which take 20 MB on their way to a file.
  const int rows = stripRowsFor(shot.viewport.size);
  return needsSmallStrips(shot) ? std::max(1, rows / kSmallerBy) : rows;
}

}  // namespace supertile
