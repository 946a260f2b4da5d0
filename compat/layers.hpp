#pragma once

#include <optional>

#include "compat/layer.hpp"
#include "compat/toolkit.hpp"
#include "paint/marks.hpp"

namespace supertile {

struct Subject {
  Toolkit* toolkit = nullptr;
  std::shared_ptr<const Sight> sight;
  SeedTraits traits;
  double scale = 1;

  [[nodiscard]] double tileSize() const { return std::exp2(sight->log2TileSize); }
};

struct LayerInputs;
LayerInputs inputsOf(const Subject& subject);

Layer fillLayer(const Subject& subject, const Scene& scene);
Layer lineLayer(const Subject& subject, const Scene& scene);
Layer tileLayer(const Subject& subject);
std::optional<Layer> outlineLayer(const Subject& subject, const Scene& scene);
Layer markLayer(const Marks& marks, Color color, double halo = 0);

}  // namespace supertile
