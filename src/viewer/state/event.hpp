#pragma once

#include <cstdint>
#include <string>

#include "math/point.hpp"

namespace supertile {

// GLFW's codes of keys that print nothing. The others have their ASCII codes, in upper case.
constexpr int kKeyEscape = 256;
constexpr int kKeyRight = 262;
constexpr int kKeyLeft = 263;
constexpr int kKeyDown = 264;
constexpr int kKeyUp = 265;
constexpr int kKeyPageUp = 266;
constexpr int kKeyPageDown = 267;
constexpr int kKeyHome = 268;
constexpr int kKeyF1 = 290;
constexpr int kKeyF10 = 299;
constexpr int kKeyF11 = 300;

/// One thing that the user did to the window.
struct Event {
  enum class Type : std::uint8_t {
    Key,
    Character,
    Press,
    Release,
    Move,
    Scroll,
    Drop,
    Redraw,
    Swipe,  ///< A finger has scrolled a list.
    Pinch   ///< Two fingers have moved. The pointer is midway between them.
  };

  Type type = Type::Redraw;
  /// A GLFW key as `keyMeant` gives it, or a character.
  int code = 0;
  bool control = false;
  bool shift = false;
  bool repeat = false;
  Vec pointer{};  ///< From the middle of the window, in its heights, y up.
  double notches = 0;
  std::string path{};
  Vec moved{};         ///< How far a finger has moved the pointer.
  double factor = 1;   ///< By which a pinch has widened.
  double degrees = 0;  ///< By which it has turned, anticlockwise.
};

}  // namespace supertile
