#pragma once

#include <map>
#include <mutex>

#include "paint/fractal/intrusions.hpp"
#include "paint/mean_tiles.hpp"
#include "paint/raster/cell_error.hpp"
#include "paint/raster/line_error.hpp"
#include "paint/raster/line_overlap.hpp"
#include "paint/raster/parity_images.hpp"
#include "paint/raster/run_overlap.hpp"
#include "paint/raster/subpixel_tone.hpp"
#include "paint/seed_traits.hpp"
#include "paint/shade/gap_field.hpp"
#include "scene/palette.hpp"
#include "walk/path_projector.hpp"
#include "walk/runs.hpp"

namespace supertile {

/// The tiles of small supertiles: by tile, the levels in the buffer, the depth of its parts, the
/// gain, the colouring and, for that by orientation, the colour.
using TileBuffers = EdgeBufferCache<std::tuple<std::size_t, int, int, int, TileColoring, Weights>>;

/// The tables that the layers of one rule share from frame to frame.
class RuleCaches {
 public:
  explicit RuleCaches(std::shared_ptr<const Rule> rule);

  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] const Runs& runs() const { return runs_; }
  [[nodiscard]] const CongruentCurves& curves() const { return curves_; }
  [[nodiscard]] CentroidBuffers& centroids() const { return centroids_; }
  TileBuffers& tileBuffers() { return tileBuffers_; }
  CellErrors& cellErrors() { return cellErrors_; }
  LineErrors& lineErrors() { return lineErrors_; }
  IntrusionTable& intrusions() { return intrusions_; }
  ParityImages& parityImages() { return parityImages_; }
  PathProjector& projector() { return projector_; }
  SubpixelTone& subpixelTone() { return subpixelTone_; }
  GapFields& gapFields() { return gapFields_; }
  const SeedTraits& traits(std::size_t seed);
  /// By tile, as `deepestPlainInset`. It is 0 for one with more corners than a LineBuffer's ring.
  const std::vector<double>& plainInsets();
  /// Of the seed's first tile, which stands for the others.
  const LineOverlap& lineOverlap(std::size_t seed);
  const RunOverlap& runOverlap(std::size_t seed);
  /// Gives back what a zoom or a pan has piled up. No frame may be being drawn.
  void releaseMemory();

  // The threads that draw a frame may call these two at once. Of the model, they may read only the
  // geometry and the ends of supertiles no deeper than the frame's.

  /// By tile, for its descendants `depth` levels down.
  std::shared_ptr<const std::vector<MeanTile>> meanTiles(int depth) {
    const std::scoped_lock lock(mutex_);
    return meanTiles_.at(depth);
  }
  /// As Model::measures.
  std::shared_ptr<const std::vector<Measure>> measures(int depth) const {
    const std::scoped_lock lock(mutex_);
    return model_.measures(depth);
  }

 private:
  mutable std::mutex mutex_;
  Model model_;
  Runs runs_;
  CongruentCurves curves_;
  mutable CentroidBuffers centroids_;
  TileBuffers tileBuffers_;
  CellErrors cellErrors_;
  LineErrors lineErrors_;
  IntrusionTable intrusions_;
  ParityImages parityImages_;
  PathProjector projector_;
  SubpixelTone subpixelTone_;
  GapFields gapFields_;
  Recurrence<MeanTile> meanTiles_;
  std::map<std::size_t, SeedTraits> traits_;
  std::vector<double> plainInsets_;
  std::map<DirectedTile, LineOverlap> lineOverlaps_;
  std::map<DirectedTile, RunOverlap> runOverlaps_;
};

}  // namespace supertile
