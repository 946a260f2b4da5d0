#include "curve/handedness.hpp"

namespace supertile {
namespace {

int signOf(const Placed<double>& tile) {
  return tile.place.mirrored == isReversed(tile.kind) ? 1 : -1;
}

}  // namespace

Handedness::Handedness(const Geometry& geometry, std::size_t seed)
    : signs_(geometry.shapes.size()) {
  std::vector<std::pair<std::size_t, std::size_t>> open;
  bool mixed = false;
  const auto reach = [&](const Placed<double>& tile, std::size_t odd, int whole) {
    int& sign = signs_[tileOf(tile.kind)][odd];
    if (sign == 0) {
      sign = whole * signOf(tile);
      open.emplace_back(tileOf(tile.kind), odd);
    }
    mixed = mixed || sign != whole * signOf(tile);
  };
  for (const std::size_t level : {0U, 1U}) {
    // The seed may have the other sign at odd levels.
    int whole = 1;
    for (const Placed<double>& tile : geometry.seeds[seed]) {
      if (const int known = of(tile, static_cast<int>(level)); known != 0) whole = known;
    }
    for (const Placed<double>& tile : geometry.seeds[seed]) reach(tile, level, whole);
    while (!open.empty()) {
      const auto [tile, odd] = open.back();
      open.pop_back();
      for (const Placed<double>& child : geometry.children[directedTile(tile)])
        reach(child, 1 - odd, signs_[tile][odd]);
    }
  }
  if (mixed) signs_.assign(signs_.size(), {});
}

int Handedness::of(const Placed<double>& supertile, int depth) const {
  return signOf(supertile) * signs_[tileOf(supertile.kind)][depth % 2 == 0 ? 0 : 1];
}

}  // namespace supertile
