#pragma once

#include "paint/raster/stamper.hpp"
#include "paint/tile_colors.hpp"

namespace supertile {

/// Each supertile in the mean colour of its tiles.
class TileDrawer : public SupertileDrawer {
 public:
  TileDrawer(RuleCaches& caches, TileColors& colors, TileBuffers& buffers)
      : caches_(caches), model_(caches.model()), colors_(colors), buffers_(buffers) {}

  [[nodiscard]] int channels() const override { return 4; }
  [[nodiscard]] int mirrorSign() const override { return 1; }

  void draw(EdgeBatcher& batcher, const Supertile& supertile, int depth, int gain) override;

 private:
  /// Returns false if no buffer suits them.
  bool placeParts(EdgeBatcher& batcher, const Supertile& supertile, int levels, int gain);

  RuleCaches& caches_;
  const Model& model_;
  TileColors& colors_;
  TileBuffers& buffers_;
};

}  // namespace supertile
