#pragma once

#include <memory>

#include "paint/rule_caches.hpp"

namespace supertile {

/// What a layer is made from. It owns all of it, so a layer outlasts any change of scene.
struct LayerInputs {
  std::shared_ptr<RuleCaches> caches;
  std::shared_ptr<const ProjectedPath> path;
  SeedTraits traits;
  double scale = 1;  ///< As in Viewport.

  /// Of the mean tile, in pixels. May be 0 or infinite.
  [[nodiscard]] double tileSize() const { return std::exp2(path->log2TileSize); }
};

}  // namespace supertile
