#pragma once

#include <deque>

#include "curve/model.hpp"
#include "output/film/autopilot_film.hpp"
#include "scene/scene.hpp"

namespace supertile {

/// Eases the camera towards where the user has sent it. Offsets are as in Camera.
class Navigator {
 public:
  /// Positive notches zoom in. As many notches back return to exactly the same view.
  void zoom(const Camera& camera, double notches, Vec offset);
  void pan(Vec offset) { panLeft_ = panLeft_ + offset; }
  /// The endless zoom in comes round to this place on screen. It starts towards the middle.
  void steer(Vec pointer) { wantedAim_ = pointer; }
  /// Ends that, and zooms about the middle again.
  void stopSteering() { aim_ = wantedAim_ = {}; }
  /// Moves the camera at once, and notes how fast.
  void drag(Camera& camera, Vec offset);
  /// Enlarges the picture at once. It counts as zooming until the next drag, or the end of this
  /// one.
  void pinch(Camera& camera, double factor);
  /// Lets the view glide on, if it was moving as the drag ended.
  void letGo();
  /// Drops what is left of eased moves.
  void halt();
  void advance(const Model& model, Scene& scene, double seconds);

  [[nodiscard]] bool zooming() const { return endless || pinching_ || notches_ != targetNotches_; }
  [[nodiscard]] bool moving() const { return zooming() || panLeft_ != Vec{} || glide_ != Vec{}; }

  bool endless = false;
  bool inwards = true;
  double doublingsPerSecond = kDoublingsPerSecond;

 private:
  void glideOn(Camera& camera, double seconds);
  void zoomOn(const Model& model, Scene& scene, double seconds);

  Decimal startSpan_;  ///< Notches count from here, so that they add up no rounding errors.
  Decimal lastSpan_;
  double notches_ = 0;
  double targetNotches_ = 0;
  Vec zoomOffset_;
  bool pinching_ = false;
  Vec panLeft_;
  Vec aim_;
  Vec wantedAim_;
  Vec glide_;    ///< In heights of the view a second.
  Vec dragged_;  ///< Since the last frame.
  /// The frames of about the last tenth of a second: how long each took, and how far it was
  /// dragged.
  std::deque<std::pair<double, Vec>> recent_;
};

}  // namespace supertile
