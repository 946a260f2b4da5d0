#pragma once

#include <map>

#include "paint/raster/subpixel_tone.hpp"
#include "scene/palette.hpp"
#include "walk/path_projector.hpp"
#include "walk/runs.hpp"

namespace supertile {

/// What decides how a seed is best drawn.
struct SeedTraits {
  bool crossing = false;  ///< As `windsManyWays`.
  /// About how many different supertiles one view holds, counting quarter turns as the same.
  double variety = 1;
};

/// The tables that the layers of one rule share from frame to frame.
class Toolkit {
 public:
  explicit Toolkit(std::shared_ptr<const Rule> rule);

  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] const Runs& runs() const { return runs_; }
  Locator& locator() { return locator_; }
  Grain& grain() { return grain_; }
  const SeedTraits& traits(std::size_t seed);
  /// By tile, the mean colour of its descendants `depth` levels down.
  std::shared_ptr<const std::vector<Pigment>> meanPigments(int depth) {
    return pigments_.at(depth);
  }

 private:
  Model model_;
  Runs runs_;
  Locator locator_;
  Grain grain_;
  Recurrence<Pigment> pigments_;
  std::map<std::size_t, SeedTraits> traits_;
};

}  // namespace supertile
