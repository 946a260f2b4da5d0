#pragma once

#include "compat/surroundings.hpp"
#include "walk/path_projector.hpp"

namespace supertile {

struct Sight {
  Surroundings surroundings;
  Size size;
  double log2Scale = 0;
  double log2TileSize = 0;

  operator ProjectedPath() const { return {surroundings, size, log2Scale, log2TileSize}; }
};

class Locator {
 public:
  explicit Locator(const Model& model) : projector_(model) {}

  Sight locate(const Scene& scene, const Viewport& viewport, int level) {
    ProjectedPath path = projector_.locate(scene, viewport, level);
    return {std::move(path.local), path.size, path.log2Scale, path.log2TileSize};
  }

 private:
  PathProjector projector_;
};

}  // namespace supertile
