#include "walk/route.hpp"

#include <numbers>

namespace supertile {

void Route::add(Stop stop, Vec exit) {
  if (stops_.empty()) {
    lead_ = pending_;
    stop.joined = false;
  } else if (pending_) {
    detour();
    stop.joined = false;
  }
  pending_.reset();
  position_ = exit;
  stops_.push_back(stop);
}

std::vector<Stop> Route::finish() {
  if (stops_.empty()) {
    // The whole curve is far away. It matters only if it winds round the focus.
    if (std::abs(pending_.value_or(0)) < std::numbers::pi) return {};
    stops_.push_back(pointStop(position_, false));
  }
  if (lead_) turnBy(*lead_);
  if (pending_) detour();
  return std::move(stops_);
}

void Route::detour() {
  // A chord of this angle stays 3.4 radii from the middle, well clear of kNearRadius.
  constexpr double kLongestStep = std::numbers::pi / 3;
  const double angle = pending_.value_or(0);
  const int steps = 1 + static_cast<int>(std::abs(angle) / kLongestStep);
  for (int step = 0; step <= steps; ++step) {
    const double bearing = std::atan2(position_.y, position_.x) + angle * step / steps;
    stops_.push_back(pointStop(Vec{std::cos(bearing), std::sin(bearing)} * kDetourRadius, false));
  }
}

}  // namespace supertile
