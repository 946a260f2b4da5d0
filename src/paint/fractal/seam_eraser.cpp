#include "paint/fractal/seam_eraser.hpp"

#include "walk/walk.hpp"

namespace supertile {

bool SeamEraser::isNeeded(const LayerInputs& inputs, std::size_t seed, double width) {
  // In pixels. A wider line leaves gaps only between tiles so large that few lie on a rim.
  constexpr double kWidest = 1.25;
  // A darker line has no room to be too dark.
  constexpr double kDarkestTone = 0.985;
  const Model& model = inputs.caches->model();
  // The neighbours of a lacy tile differ too much from place to place.
  if (!model.hasFractals() || inputs.traits.lacy || width >= kWidest ||
      width >= 2 * IntrusionTable::kReach * inputs.tileSize())
    return false;
  return inputs.caches->lineOverlap(seed).coveredAtWidth(
             width / std::exp2(inputs.path->log2Scale)) < kDarkestTone;
}

bool SeamEraser::servesRuns(const LayerInputs& inputs, const StampPlan& plan) {
  // Across a tile. Fewer unite only a part of what overlaps, and it is hard to tell how much.
  constexpr double kLeastCells = 2;
  // In pixels. On larger tiles, the long links between a tangled curve's runs would show.
  constexpr double kLargestTangled = 0.09;
  return inputs.tileSize() * plan.fineness < kLeastCells &&
         (!inputs.traits.crossing || inputs.tileSize() < kLargestTangled);
}

SeamEraser::SeamEraser(LayerInputs inputs, const StampPlan& plan)
    : inputs_(std::move(inputs)),
      plan_(plan),
      depth_(plan.unitedWeight > 0 ? plan.depth : inputs_.caches->runs().depth()) {
  plan_.fineness = 4;
  plan_.unitedWeight = 0;
}

void SeamEraser::draw(EdgeBatcher& batcher, const Supertile& supertile, int /*depth*/, int gain) {
  batcher.setWeights({-gain});
  Walk(inputs_.caches->model(), batcher.box())
      .forEach(supertile, depth_, [&](const Supertile& copy) {
        const Supertile part = inputs_.caches->curves().original(copy);
        const std::size_t tile = tileOf(part.kind);
        batcher.place(patches_.at({tile, part.depth}, [&] { return patchesOf(tile, part.depth); }),
                      part.place);
      });
}

/// Neighbouring samples are gathered into squares with their area and their centroid.
SharedEdges SeamEraser::patchesOf(std::size_t tile, int depth) const {
  // In pixels.
  constexpr double kPatchSpacing = 0.5;
  struct Gathered {
    Vec sum;
    double count = 0;
  };
  const Model& model = inputs_.caches->model();
  const double pixel = std::exp2(-plan_.log2Scale - depth * model.log2Expansion());
  const double radius = plan_.overhang.value_or(0) * pixel;
  const Box box = boundsOf(model.hull(directedTile(tile))).grown(radius + pixel);
  const auto cellOf = [&](Vec p) {
    const Vec cell = (p - box.low) / (kPatchSpacing * pixel);
    return Point<std::size_t>{static_cast<std::size_t>(cell.x), static_cast<std::size_t>(cell.y)};
  };
  const Point<std::size_t> last = cellOf(box.high);
  std::vector<Gathered> patches((last.x + 1) * (last.y + 1));
  const Intrusions& intrusions = inputs_.caches->intrusions().at(tile, depth);
  for (const SharedPoint& sample : intrusions.samples) {
    if (sample.radius >= radius) continue;
    const Vec at{sample.at.x, sample.at.y};
    Gathered& patch = patches[cellOf(at).y * (last.x + 1) + cellOf(at).x];
    patch = {patch.sum + at, patch.count + 1};
  }
  EdgeBuffer buffer;
  buffer.origin = box.middle();
  for (const Gathered& patch : patches) {
    if (patch.count == 0) continue;
    const Vec middle = patch.sum / patch.count - buffer.origin;
    Vec corner = Vec{1, 1} * (std::sqrt(patch.count * intrusions.sampleArea) / 2);
    for (int side = 0; side < 4; ++side, corner = perpendicular(corner))
      appendEdge(buffer, middle + corner, middle + perpendicular(corner));
  }
  return buffer.size > 0 ? finished(std::move(buffer)) : nullptr;
}

}  // namespace supertile
