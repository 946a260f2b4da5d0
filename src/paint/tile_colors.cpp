#include "paint/tile_colors.hpp"

namespace supertile {
namespace {

/// Round a circle of hues, and darker if mirrored. It is linear in both, so a mean direction gives
/// the mean colour.
PremultipliedColor colorOfOrientation(Vec direction, double mirrored) {
  const double grey = std::lerp(0.69, 0.37, mirrored);
  return {grey + dot(direction, {0.29, 0.08}), grey + dot(direction, {-0.10, 0.11}),
          grey + dot(direction, {-0.13, -0.27}), 1};
}

}  // namespace

TileColors::TileColors(const LayerInputs& inputs, TileColoring coloring, const Transform& turn)
    : caches_(*inputs.caches),
      coloring_(coloring),
      toSeed_((Transform{{1, 0}, {}, true} * turn).inverse()),
      gradient_(caches_.model(), *inputs.path) {
  // In pixels. A pixel is nearly all covered by whole supertiles of this size.
  constexpr double kLog2Speck = -5;
  const double levels = (kLog2Speck - inputs.path->log2TileSize) / caches_.model().log2Expansion();
  uniform_ = coloring != TileColoring::Curve && alikeAt(static_cast<int>(std::max(0.0, levels)));
}

bool TileColors::alikeAt(int depth) {
  constexpr double kUnseen = 0.2 / 255;
  const PremultipliedColor first = of({0, depth, {}});
  const auto near = [](double a, double b) { return std::abs(a - b) < kUnseen; };
  for (std::size_t tile = 0; tile < meansAt(depth).size(); ++tile) {
    for (const Transform& place : {Transform{}, Transform{{-1, 0}}, Transform{{0, 1}, {}, true}}) {
      const PremultipliedColor color = of({directedTile(tile), depth, place});
      if (!std::equal(color.begin(), color.end(), first.begin(), near)) return false;
    }
  }
  return true;
}

const std::vector<MeanTile>& TileColors::meansAt(int depth) {
  auto& means = means_[depth];
  if (!means) means = caches_.meanTiles(depth);
  return *means;
}

PremultipliedColor TileColors::of(const Supertile& supertile, double steps) {
  if (coloring_ == TileColoring::Curve) return gradient_.at(supertile, 0.5, steps);
  const MeanTile& mean = meansAt(supertile.depth)[tileOf(supertile.kind)];
  if (coloring_ != TileColoring::Orientation)
    return coloring_ == TileColoring::Label ? mean.label : mean.shape;
  const Transform place = toSeed_ * supertile.place;
  return colorOfOrientation(place.turn(mean.direction) / scaleOf(place),
                            place.mirrored ? 1 - mean.mirrored : mean.mirrored);
}

bool TileColors::opaque() {
  const std::vector<MeanTile>& means = meansAt(0);
  return coloring_ != TileColoring::Label ||
         std::all_of(means.begin(), means.end(),
                     [](const MeanTile& mean) { return mean.label[3] == 1; });
}

Color colorOf(const PremultipliedColor& color) {
  const auto byte = [](double value) {
    return static_cast<std::uint8_t>(std::lround(value * 255));
  };
  const double alpha = std::max(color[3], 1e-9);
  return {byte(color[0] / alpha), byte(color[1] / alpha), byte(color[2] / alpha), byte(color[3])};
}

}  // namespace supertile
