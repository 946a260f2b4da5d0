#include "paint/raster/line_samples.hpp"

#include "paint/raster/stamped_line.hpp"

namespace supertile {
namespace {

constexpr int kMostSamples = 8;
/// In tiles. A wider line leaves too few gaps for its overlaps to show.
constexpr double kWidestWithGaps = 3;

/// Whether stamps are large enough, and the jumps between them few enough.
bool stampsSuffice(const LayerInputs& fine, const Scene& scene, int samples) {
  // For each tile. Jumps between stamps overlap each other, and more so in a tangled curve.
  const double mostCrossings = std::max(2.0, 1.4 * samples);
  if (scene.gradient && fine.diagonal() < kLeastTintedDiagonal) return false;
  return !fine.traits.crossing ||
         fine.caches->centroids().crossings(scene.seedIndex()) <= mostCrossings;
}

bool isExactEnough(const LayerInputs& fine, const Scene& scene, int samples) {
  // In cells. A few long jumps can sway the mean of a smaller picture.
  constexpr double kLeastDiagonal = 200;
  if (fine.traits.crossing && fine.diagonal() < kLeastDiagonal) return false;
  const double width = scene.lineWidth * fine.scale;
  // The stamps of lacy tiles lie all over each other, and so unite next to nothing.
  if (!fine.traits.lacy && planStampedLine(fine, scene.seedIndex(), width, scene.gradient))
    return stampsSuffice(fine, scene, samples);
  if (fine.tileSize() < kLeastStrokedTile)
    return !fine.traits.lacy || width > kWidestWithGaps * fine.tileSize();
  return !overlapsShow(fine, scene.seedIndex(), width);
}

}  // namespace

bool overlapsShow(const LayerInputs& inputs, std::size_t seed, double width) {
  // In 1/255. It keeps views within 3, though some have more overlaps than others.
  constexpr double kBearableError = 2.2;
  // In pixels. On larger tiles, overlaps are too rare to measure.
  const double largestMeasured = inputs.traits.crossing ? 48 : 3.5;
  const double tileSize = inputs.tileSize();
  return tileSize < largestMeasured && width <= kWidestWithGaps * tileSize &&
         inputs.caches->lineErrors().at(seed, tileSize, width) > kBearableError;
}

int lineSamplesFor(const LayerInputs& inputs, const Scene& scene) {
  if (inputs.plainCells || inputs.draft) return 1;
  int samples = 1;
  while (samples < kMostSamples &&
         !isExactEnough(samples == 1 ? inputs : inputs.enlargedBy(samples), scene, samples))
    samples *= 2;
  return samples;
}

}  // namespace supertile
