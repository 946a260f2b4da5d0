#pragma once

#include "scene/level.hpp"

namespace supertile {

/// Lets a growing curve come to rest on a whole level when the zoom stops, and catch up when it
/// goes on. The scene keeps its own tile size, which would otherwise drift with every stop.
class LevelSettler {
 public:
  void advance(const Model& model, const Shot& shot, bool zooming, double seconds) {
    // Seconds in which it covers 63% of what is left, and the share of a step that ends the move.
    constexpr double kEasingSeconds = 0.15;
    constexpr double kNearEnough = 0.01;
    const Scene& scene = shot.scene;
    if (scene.transition != Transition::Grow || scene.level || !scene.fade) {
      steps_ = target_ = 0;
      return;
    }
    target_ = zooming ? 0 : stepsPastWholeLevel(model, scene, shot.viewport);
    const double left = (target_ - steps_) * std::exp(-seconds / kEasingSeconds);
    steps_ = std::abs(left) < kNearEnough ? target_ : target_ - left;
  }

  [[nodiscard]] bool moving() const { return steps_ != target_; }

  /// The tile size that shows the curve as far as it has settled.
  [[nodiscard]] double tileSize(const Model& model, const Scene& scene) const {
    if (steps_ == 0) return scene.tileSize;
    return std::clamp(
        scene.tileSize * std::exp2(steps_ * levelStep(model, scene) * model.log2Expansion()),
        kLeastTileSize, kMaxTileSize);
  }

 private:
  double steps_ = 0;  ///< By which the curve on screen is behind the span.
  double target_ = 0;
};

}  // namespace supertile
