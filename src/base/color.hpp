#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace supertile {

/// sRGB with straight (not premultiplied) alpha.
struct Color {
  std::uint8_t red = 0;
  std::uint8_t green = 0;
  std::uint8_t blue = 0;
  std::uint8_t alpha = 255;

  bool operator==(const Color&) const = default;
};

/// Reads #rgb, #rrggbb, #rrggbbaa (the # is optional), a basic CSS name, or "none".
/// Throws InputError.
Color parseColor(std::string_view text);

/// #rrggbb, or #rrggbbaa if the colour is not opaque.
std::string toString(Color color);

}  // namespace supertile
