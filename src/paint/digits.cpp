#include "paint/digits.hpp"

#include <numbers>
#include <string>

namespace supertile {
namespace {

/// Continues a stroke along an ellipse, from one angle in degrees to another.
Polygon arc(Polygon stroke, Vec center, Vec radii, double from, double to) {
  const int steps = 1 + static_cast<int>(std::abs(to - from) / 20);
  for (int step = 0; step <= steps; ++step) {
    const double angle =
        std::lerp(from, to, static_cast<double>(step) / steps) * std::numbers::pi / 180;
    stroke.push_back(center + Vec{radii.x * std::cos(angle), radii.y * std::sin(angle)});
  }
  return stroke;
}

/// One stroke in a box 6 wide and 10 high about the origin, y up.
Polygon glyph(char digit) {
  switch (digit) {
    case '0':
      return arc({}, {0, 0}, {2.8, 5}, 0, 360);
    case '1':
      return {{-1.8, 3}, {0.6, 5}, {0.6, -5}};
    case '2':
      return arc({{2.8, -5}, {-2.8, -5}}, {0, 2.4}, {2.6, 2.6}, -35, 165);
    case '3':
      return arc(arc({}, {-0.2, 2.6}, {2.5, 2.4}, 150, -90), {-0.2, -2.4}, {2.9, 2.6}, 90, -150);
    case '4':
      return {{1.6, -5}, {1.6, 5}, {-3, -2}, {3, -2}};
    case '5':
      return arc({{2.4, 5}, {-2, 5}}, {-0.2, -1.9}, {3, 3.1}, 135, -145);
    case '6':
      return arc(arc({}, {1.2, -1}, {4, 6}, 80, 180), {0, -2}, {2.8, 3}, 180, 540);
    case '7':
      return {{-2.8, 5}, {2.8, 5}, {-1, -5}};
    case '8':
      return arc(arc({}, {0, 2.7}, {2.4, 2.3}, -90, 270), {0, -2.3}, {2.8, 2.7}, 90, -270);
    default:
      return transformed(glyph('6'), {{-1, 0}});
  }
}

}  // namespace

void addNumber(std::vector<Polygon>& strokes, long number, Vec middle, double height) {
  const std::string digits = std::to_string(number);
  const double advance = 0.85 * height;
  Vec at = middle - Vec{advance * static_cast<double>(digits.size() - 1) / 2, 0};
  for (const char digit : digits) {
    strokes.push_back(transformed(glyph(digit), {{height / 10, 0}, at, true}));
    at.x += advance;
  }
}

}  // namespace supertile
