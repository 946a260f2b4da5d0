#pragma once

#include "paint/layer_inputs.hpp"
#include "paint/raster/recorded_edges.hpp"
#include "paint/raster/stamper.hpp"

namespace supertile {

/// Grains fit together only on average. With this much too much, they leave no pinholes, and the
/// renderers divide the excess out of the colours.
constexpr double kGrainExcess = 1.03;

/// The width in pixels of the supertiles, and pieces of tiles, that are best stamped.
double stampWidthFor(const LayerInputs& inputs, double variants);

/// A plan for stamps that hold all of what they draw, up to `overhang` pixels past their hulls.
StampPlan wholeStampPlan(const LayerInputs& inputs, double overhang, int unitedWeight);

/// The cells across a pixel of the grid on which a supertile has been placed.
double finenessOf(const LayerInputs& inputs, const Supertile& supertile);

/// Draws the area of tiles that have no outline. Each descendant under half a pixel across becomes
/// a grain: a rectangle with its area, centroid and second moments.
class Grains {
 public:
  explicit Grains(const LayerInputs& inputs);

  /// Whether a supertile is small enough for one grain.
  [[nodiscard]] bool isGrain(const Supertile& supertile) const {
    return supertile.depth <= grains_[tileOf(supertile.kind)].depth;
  }
  void draw(EdgeBatcher& batcher, const Supertile& supertile,
            const PremultipliedColor& color) const;

 private:
  struct Grain {
    Polygon corners;
    double density = 0;  ///< The tile's area over the rectangle's.
    int depth = 0;
  };

  void open(EdgeBatcher& batcher, DirectedTile kind, int depth, const Transform& place,
            const PremultipliedColor& color) const;

  const Geometry& geometry_;
  std::shared_ptr<RecordedEdges> recorded_;
  std::vector<Grain> grains_;  ///< By tile.
};

/// Draws an anticlockwise polygon with about the area of a disc.
void drawDisc(EdgeBatcher& batcher, Vec centre, const Polygon& disc);
/// The polygon for that, for a radius in pixels on a grid with `fineness` cells across one.
Polygon discOf(double radius, double fineness);

}  // namespace supertile
