#include "paint/raster/cell_samples.hpp"

#include "paint/convexity.hpp"
#include "paint/raster/parity_fill.hpp"

namespace supertile {

int samplesFor(const LayerInputs& inputs, const Scene& scene, bool uncross, double tileSize) {
  // The mean error in 1/255 is about this, times the crossings for each tile, over a power of the
  // tile's size and over the cells in a pixel. It is fitted to Penrose's curve and to grids that
  // are visited at random.
  constexpr double kErrorOfCrossings = 40;
  constexpr double kPowerOfSize = 1.3;
  constexpr double kMostError = 0.33;
  if (!inputs.traits.crossing) return 1;
  if (hasLacyTiles(inputs.caches->model())) return 4;
  if (inputs.plainCells) return tileSize < 6 ? 4 : 2;
  const std::size_t seed = scene.seedIndex();
  CentroidBuffers& buffers = inputs.caches->centroids();
  // A jump beside a step leaves a speck in a single cell, which shows where tiles are this large.
  constexpr double kSpecksShowFrom = 6;
  for (const int samples : {1, 2}) {
    if (samples == 1 && tileSize >= kSpecksShowFrom && jumpsCross(inputs, scene)) continue;
    const double crossings =
        uncross ? buffers.crossingsLeft(seed, inputs.path->log2Scale + std::log2(samples))
                : buffers.crossings(seed);
    if (kErrorOfCrossings * std::min(crossings, 1.0) <=
        kMostError * std::pow(std::max(1.0, tileSize), kPowerOfSize) * samples * samples)
      return samples;
  }
  return 4;
}

}  // namespace supertile
