#include "viewer/state/touches.hpp"

#include <cmath>
#include <numbers>
#include <utility>

namespace supertile {
namespace {

/// In heights of the window: how far a finger that taps may slip.
constexpr double kSlip = 0.012;
/// A finger that rests this long on a list takes hold of what is under it.
constexpr double kHoldSeconds = 0.35;
/// Nobody pinches without turning a little.
constexpr double kLeastTwistDegrees = 12;

Event eventAt(Event::Type type, Vec place) { return {.type = type, .pointer = place}; }

std::vector<Event> pressAt(Vec place) {
  return {eventAt(Event::Type::Move, place), eventAt(Event::Type::Press, place)};
}

}  // namespace

std::vector<Event> Touches::down(int finger, Vec place, double seconds, bool scrolls) {
  if (fingers_.empty()) {
    fingers_[finger] = place;
    landedSeconds_ = seconds;
    gesture_ = scrolls ? Gesture::Undecided : Gesture::Dragging;
    return scrolls ? std::vector<Event>() : pressAt(place);
  }
  if (gesture_ == Gesture::Dragging) {
    fingers_[finger] = place;
    gesture_ = Gesture::Pinching;
    twistDegrees_ = 0;
  }
  return {};
}

std::vector<Event> Touches::pinch(Vec before, Vec after, Vec other) {
  const Vec was = before - other;
  const Vec now = after - other;
  if (length(was) < kSlip || length(now) < kSlip) return {};
  const double degrees = std::atan2(cross(was, now), dot(was, now)) * 180 / std::numbers::pi;
  const bool turns = std::abs(twistDegrees_) >= kLeastTwistDegrees;
  if (!turns) twistDegrees_ += degrees;
  return {{.type = Event::Type::Pinch,
           .pointer = (after + other) / 2.0,
           .moved = (after - before) / 2.0,
           .factor = length(now) / length(was),
           .degrees = turns ? degrees : 0}};
}

std::vector<Event> Touches::move(int finger, Vec place, double seconds) {
  const auto found = fingers_.find(finger);
  if (found == fingers_.end()) return {};
  const Vec moved = place - found->second;
  if (gesture_ == Gesture::Undecided && length(moved) < kSlip) return {};
  const Vec before = std::exchange(found->second, place);
  if (gesture_ == Gesture::Pinching) {
    const auto other = found == fingers_.begin() ? std::next(found) : fingers_.begin();
    return pinch(before, place, other->second);
  }
  std::vector<Event> events;
  if (gesture_ == Gesture::Undecided) {
    const bool scrolls =
        std::abs(moved.y) > std::abs(moved.x) && seconds - landedSeconds_ < kHoldSeconds;
    gesture_ = scrolls ? Gesture::Scrolling : Gesture::Dragging;
    if (!scrolls) events = pressAt(before);
  }
  const bool scrolling = gesture_ == Gesture::Scrolling;
  events.push_back({.type = scrolling ? Event::Type::Swipe : Event::Type::Move,
                    .pointer = place,
                    .moved = moved});
  return events;
}

std::vector<Event> Touches::up(int finger) {
  const auto lifted = fingers_.extract(finger);
  if (lifted.empty() || gesture_ == Gesture::Scrolling) return {};
  const Vec place = lifted.mapped();
  std::vector<Event> events;
  if (gesture_ == Gesture::Undecided) events = pressAt(place);
  if (gesture_ == Gesture::Pinching) {
    // The finger that stays drags on from where it is.
    gesture_ = Gesture::Dragging;
    return {eventAt(Event::Type::Press, fingers_.begin()->second)};
  }
  events.push_back(eventAt(Event::Type::Release, place));
  return events;
}

}  // namespace supertile
