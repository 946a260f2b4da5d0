#include "paint/raster/cell_error.hpp"

#include "paint/raster/probed_rows.hpp"

namespace supertile {

double CellErrors::at(std::size_t seed, double tileSize, CellSamples samples) {
  // The next smaller size has the larger error, unless it has larger supertiles uncrossed. A hair
  // keeps a size of 1 from counting as under it.
  const double halfOctaves = std::floor(2 * std::log2(tileSize) + 1e-9);
  const double toScale = std::log2(samples.across / model_.meanTileSize(seed));
  const double log2Size = std::max(
      halfOctaves / 2,
      buffers_.leastLikeScale(std::log2(tileSize) + toScale, samples.wide, samples.widest) -
          toScale);
  const auto key = std::tuple(seed, log2Size, samples.across, samples.wide, samples.widest);
  if (!errors_.contains(key)) errors_[key] = measure(seed, std::exp2(log2Size), samples);
  return errors_[key];
}

double CellErrors::measure(std::size_t seed, double tileSize, CellSamples samples) {
  const auto draw = [&](EdgeBatcher& batcher, const Supertile& supertile) {
    batcher.moveTo(entryOf(model_, supertile));
    samples.wide ? buffers_.drawWide(batcher, supertile, samples.widest)
                 : buffers_.draw(batcher, supertile, true);
    batcher.lineTo(entryOf(model_, supertile));
  };
  return errorAlongRows(model_, seed, tileSize, samples.across, FillRule::EvenOdd, draw);
}

}  // namespace supertile
