#pragma once

#include <string_view>

#include "math/decimal.hpp"
#include "math/point.hpp"

namespace supertile {

/// Spans run from ten to the minus this power to ten to this power, which also bounds the centre.
constexpr int kZoomLimit = 2000;

struct Size {
  int width = 0;
  int height = 0;

  bool operator==(const Size&) const = default;
};

/// A picture's own rectangle, in pixels.
inline Box boxOf(Size size) { return {{}, {1.0 * size.width, 1.0 * size.height}}; }

/// What is in view, in the seed's units, y up. Moves are exact decimal arithmetic, so the point
/// under the pointer stays there through any number of steps.
struct Camera {
  Decimal x;
  Decimal y;
  Decimal span{1.0};  ///< The height of the view.

  bool operator==(const Camera&) const = default;

  // Offsets are from the middle of the view, in heights of the view, y up.

  /// Changes the span, within the limits, and keeps the point at `offset` in place.
  void zoomTo(const Decimal& newSpan, Vec offset = {});
  /// Multiplies the span by ten to the power `decades`.
  void zoomBy(double decades, Vec offset = {});
  /// Moves the middle to the point at `offset`, unless that is past the limit.
  void moveBy(Vec offset);
};

/// The view that shows all of `bounds` with a narrow margin.
Camera cameraAround(const Box& bounds, Size size);

/// These read what users type, and throw InputError.
Decimal parseSpan(std::string_view text);
Point<Decimal> parseCenter(std::string_view text);
Size parseSize(std::string_view text);

}  // namespace supertile
