#include "viewer/state/navigator.hpp"

#include <utility>

#include "scene/endless_zoom.hpp"

namespace supertile {
namespace {

/// Ten notches are a factor of ten, which keeps spans round.
constexpr double kDecadesPerNotch = 0.1;
/// Seconds in which an eased move covers 63% of what is left.
constexpr double kEasingSeconds = 0.06;
// An eased move jumps to its end once about a pixel is left, in notches and in heights of the view.
constexpr double kLeastNotches = 0.004;
constexpr double kLeastPan = 1e-3;
/// The same time for a glide, and for the endless zoom to come round to the pointer.
constexpr double kGlideSeconds = 0.3;
constexpr double kSteeringSeconds = 0.4;
/// The end of a drag, whose speed a glide takes on.
constexpr double kFlickSeconds = 0.1;
/// In heights of the view a second. A slower drag was meant to stop, and a slower glide does.
constexpr double kLeastFlick = 0.2;
constexpr double kLeastGlide = 0.01;

}  // namespace

void Navigator::zoom(const Camera& camera, double notches, Vec offset) {
  if (camera.span != lastSpan_) {
    startSpan_ = lastSpan_ = camera.span;
    targetNotches_ -= notches_;
    notches_ = 0;
  }
  targetNotches_ += notches;
  zoomOffset_ = offset;
}

void Navigator::halt() {
  targetNotches_ = notches_;
  panLeft_ = {};
  glide_ = {};
}

void Navigator::drag(Camera& camera, Vec offset) {
  camera.moveBy(offset);
  dragged_ = dragged_ + offset;
  glide_ = {};
  pinching_ = false;
}

void Navigator::pinch(Camera& camera, double factor) {
  camera.zoomBy(-std::log10(factor));
  pinching_ = true;
}

void Navigator::letGo() {
  pinching_ = false;
  // Fewer frames of motion are a leap of the pointer, as a script or a tablet makes.
  constexpr int kFewestFrames = 3;
  Vec distance;
  double seconds = 0;
  int frames = 0;
  for (const auto& [time, moved] : std::exchange(recent_, {})) {
    distance = distance + moved;
    seconds += time;
    frames += moved != Vec{} ? 1 : 0;
  }
  if (frames >= kFewestFrames && seconds > 0 && length(distance) > kLeastFlick * seconds)
    glide_ = distance / seconds;
}

void Navigator::glideOn(Camera& camera, double seconds) {
  recent_.emplace_front(seconds, std::exchange(dragged_, {}));
  std::size_t kept = 0;
  for (double time = 0; kept < recent_.size() && time < kFlickSeconds; ++kept)
    time += recent_[kept].first;
  recent_.resize(kept);
  if (glide_ == Vec{}) return;
  const double left = std::exp(-seconds / kGlideSeconds);
  camera.moveBy(glide_ * (kGlideSeconds * (1 - left)));
  glide_ = length(glide_) * left < kLeastGlide ? Vec{} : glide_ * left;
}

void Navigator::zoomOn(const Model& model, Scene& scene, double seconds) {
  if (!endless || !inwards) aim_ = wantedAim_ = {};
  if (!endless || seconds <= 0) return;
  const double decades = doublingsPerSecond * seconds * std::log10(2.0) * (inwards ? -1 : 1);
  aim_ = wantedAim_ + (aim_ - wantedAim_) * std::exp(-seconds / kSteeringSeconds);
  // This much keeps the place that is aimed at still on screen.
  if (aim_ != Vec{}) scene.camera.moveBy(unturned(scene, aim_) * (1 - std::pow(10.0, decades)));
  if (!zoomEndlessly(model, scene, decades)) inwards = !inwards;
}

void Navigator::advance(const Model& model, Scene& scene, double seconds) {
  Camera& camera = scene.camera;
  const double share = -std::expm1(-seconds / kEasingSeconds);
  if (notches_ != targetNotches_) {
    zoom(camera, 0, zoomOffset_);
    const double left = (targetNotches_ - notches_) * (1 - share);
    notches_ = std::abs(left) < kLeastNotches ? targetNotches_ : targetNotches_ - left;
    lastSpan_ = notches_ == 0
                    ? startSpan_
                    : (startSpan_ * Decimal::power10(-notches_ * kDecadesPerNotch)).rounded(15);
    camera.zoomTo(lastSpan_, zoomOffset_);
    if (camera.span != lastSpan_) halt();  // At the limit.
  }
  if (panLeft_ != Vec{}) {
    // Steps in whole millionths add up to exactly the distance asked for.
    const Vec wanted = length(panLeft_) < kLeastPan ? panLeft_ : panLeft_ * share;
    const Vec step{std::round(wanted.x * 1e6) / 1e6, std::round(wanted.y * 1e6) / 1e6};
    camera.moveBy(step);
    panLeft_ = wanted == panLeft_ ? Vec{} : panLeft_ - step;
  }
  glideOn(camera, seconds);
  zoomOn(model, scene, seconds);
}

}  // namespace supertile
