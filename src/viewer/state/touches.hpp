#pragma once

#include <map>
#include <vector>

#include "viewer/state/event.hpp"

namespace supertile {

/// Turns fingers into events. One finger is a mouse, except that it scrolls a list along which it
/// sets off at once. Two fingers pinch, move and turn. Places are as an Event's pointer.
class Touches {
 public:
  /// `scrolls` is whether there is a list under the finger.
  std::vector<Event> down(int finger, Vec place, double seconds, bool scrolls);
  std::vector<Event> move(int finger, Vec place, double seconds);
  std::vector<Event> up(int finger);

 private:
  enum class Gesture : std::uint8_t { Undecided, Dragging, Scrolling, Pinching };

  std::vector<Event> pinch(Vec before, Vec after, Vec other);

  std::map<int, Vec> fingers_;  ///< The first two.
  Gesture gesture_ = Gesture::Undecided;
  double landedSeconds_ = 0;
  double twistDegrees_ = 0;  ///< Of this pinch, until it is enough to be meant.
};

}  // namespace supertile
