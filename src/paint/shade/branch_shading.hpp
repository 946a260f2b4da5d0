#pragma once

#include "paint/rule_caches.hpp"
#include "scene/level.hpp"

namespace supertile {

/// The size of the branch at each place of one picture, for each side of the curve: from the area
/// of a tile to about that of the view. Threads may share it.
///
/// Tiles too small to show their gaps give way to their supertiles, whose trunks are the same. Such
/// levels are blended, as are the two of a curve that grows, so the shades change smoothly through
/// any zoom.
class BranchShading {
 public:
  /// Between two levels, the curve must be one that can grow.
  BranchShading(std::shared_ptr<RuleCaches> caches, const Shot& shot, const LevelBlend& levels);

  /// Spreads the work for the fields that a zoom in will need next over the frames before.
  /// It expects the camera to go on as it came from that of the last frame.
  void lookAhead(Shot shot, const Camera& before, bool grows);

  /// It reaches at least a texel past the pixels on every side.
  [[nodiscard]] ShadeMap map(const Box& pixels) const;

 private:
  struct Part {
    std::shared_ptr<GapField> field;
    Transform toTexels;  ///< From pixels.
    /// As in ShadeTerm. Each field is cut off on its own texels, so that where a trunk ends does
    /// not depend on the texels of the map.
    Shades most{};
    Shades gain{};
  };

  [[nodiscard]] Part partOf(const Shot& shot, const FieldKey& key) const;

  std::shared_ptr<RuleCaches> caches_;  ///< The fields read its model.
  std::vector<Part> parts_;
  std::vector<std::shared_ptr<GapField>> coming_;
  Shades least_;  ///< The shades of the smallest branches.
  Vec origin_;    ///< Of one of the maps' texels, in pixels.
  double spacing_ = 1;
};

/// A layer that is painted from ramps, with the background.
struct ShadedPaint {
  std::shared_ptr<const BranchShading> shading;
  ShadeRamps ramps;
};

}  // namespace supertile
