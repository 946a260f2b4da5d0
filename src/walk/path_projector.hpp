#pragma once

#include <list>
#include <map>

#include "scene/scene.hpp"
#include "walk/local_path.hpp"

namespace supertile {

/// One level of a scene in pixel coordinates: x right and y down from the top left corner.
struct Sight {
  Surroundings surroundings;
  Size size;
  double log2Scale = 0;  ///< Pixels for each unit of a tile of the level; may be far below -1000.
  double log2TileSize = 0;  ///< Of the mean tile, in pixels.
};

/// Turns cameras into sights. It keeps the last few descents, so that most frames of a deep zoom do
/// next to no arbitrary-precision work. What it returns never depends on what it has kept.
class Locator {
 public:
  explicit Locator(const Model& model) : model_(model) {}

  Sight locate(const Scene& scene, const Viewport& viewport, int level);

 private:
  struct Entry {
    Entry(const Model& model, const Root& root, const Focus& focus) : descent(model, root, focus) {}
    Descent descent;
    std::map<int, Surroundings> byDepth;
  };

  [[nodiscard]] Root rootFor(const Scene& scene, double log2Reach, int level) const;
  Surroundings surroundings(const Scene& scene, const Root& root, const Focus& focus, int depth);

  const Model& model_;
  std::list<Entry> recent_;
};

}  // namespace supertile
