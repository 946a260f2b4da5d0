#pragma once

#include <memory>
#include <optional>

#include "paint/marks.hpp"
#include "paint/raster/raster_frame.hpp"
#include "paint/rule_caches.hpp"

namespace supertile {

/// What a layer is made from. The layer keeps a copy.
struct Subject {
  Toolkit* toolkit = nullptr;
  std::shared_ptr<const Sight> sight;
  SeedTraits traits;
  double scale = 1;  ///< As in Viewport.
  /// Keeps the toolkit alive. Without it, the toolkit has to outlive the layer.
  std::shared_ptr<Toolkit> owner = nullptr;

  /// Of the mean tile, in pixels. May be 0 or infinite.
  [[nodiscard]] double tileSize() const { return std::exp2(sight->log2TileSize); }
};

Layer fillLayer(const Subject& subject, const Scene& scene);
Layer lineLayer(const Subject& subject, const Scene& scene);
Layer tileLayer(const Subject& subject);
/// Absent where tiles are so small that outlines would hide everything else.
std::optional<Layer> outlineLayer(const Subject& subject, const Scene& scene);
/// With a `halo`, only the lines, widened by that much on each side.
Layer markLayer(const Marks& marks, Color color, double halo = 0);

}  // namespace supertile
