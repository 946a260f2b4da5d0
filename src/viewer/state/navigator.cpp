#include "viewer/state/navigator.hpp"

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
  if (endless && seconds > 0) {
    const double decades = doublingsPerSecond * seconds * std::log10(2.0);
    if (!zoomEndlessly(model, scene, inwards ? -decades : decades)) inwards = !inwards;
  }
}

}  // namespace supertile
