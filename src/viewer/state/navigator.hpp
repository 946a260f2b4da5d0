#pragma once

#include "curve/model.hpp"
#include "scene/scene.hpp"

namespace supertile {

/// Eases the camera towards where the user has sent it. Offsets are as in Camera.
class Navigator {
 public:
  /// Positive notches zoom in. As many notches back return to exactly the same view.
  void zoom(const Camera& camera, double notches, Vec offset);
  void pan(Vec offset) { panLeft_ = panLeft_ + offset; }
  /// Drops what is left of eased moves.
  void halt();
  void advance(const Model& model, Scene& scene, double seconds);

  [[nodiscard]] bool zooming() const { return endless || notches_ != targetNotches_; }
  [[nodiscard]] bool moving() const { return zooming() || panLeft_ != Vec{}; }

  bool endless = false;
  bool inwards = true;
  double doublingsPerSecond = 0.7;

 private:
  Decimal startSpan_;  ///< Notches count from here, so that they add up no rounding errors.
  Decimal lastSpan_;
  double notches_ = 0;
  double targetNotches_ = 0;
  Vec zoomOffset_;
  Vec panLeft_;
};

}  // namespace supertile
