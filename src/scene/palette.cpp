#include "scene/palette.hpp"

#include <cmath>

namespace supertile {
namespace {

constexpr std::array<Color, 12> kTileColors{{
    {0xe0, 0x7a, 0x5f},
    {0x3d, 0x7e, 0xa6},
    {0xf4, 0xd5, 0x8d},
    {0x81, 0xc3, 0xb0},
    {0x7b, 0x5e, 0xa7},
    {0xf2, 0xa6, 0x5a},
    {0x2b, 0x55, 0x7a},
    {0xe8, 0xb4, 0xbc},
    {0x5a, 0x93, 0x67},
    {0xb2, 0x3a, 0x48},
    {0xa9, 0xd0, 0xe8},
    {0x8c, 0x6d, 0x4f},
}};

/// Of nearly even lightness, so that they show on dark and on light backgrounds.
constexpr std::array<Color, 6> kGradient{{
    {0xff, 0x64, 0x6e},
    {0xf9, 0xae, 0x3c},
    {0x8f, 0xcf, 0x55},
    {0x22, 0xc3, 0xc0},
    {0x5a, 0x92, 0xff},
    {0xcd, 0x72, 0xe6},
}};

}  // namespace

Pigment pigmentOf(Color color) {
  const double alpha = color.alpha / 255.0;
  return {color.red / 255.0 * alpha, color.green / 255.0 * alpha, color.blue / 255.0 * alpha,
          alpha};
}

Color tileColor(const Rule& rule, std::size_t tile) {
  if (const std::optional<Color>& own = rule.tiles[tile].color) return *own;
  const Color base = kTileColors[tile % kTileColors.size()];
  const std::size_t round = tile / kTileColors.size();
  const double shade = 1 - 0.5 * std::fmod(static_cast<double>(round) * 0.618, 1.0);
  const auto shaded = [&](std::uint8_t channel) {
    return static_cast<std::uint8_t>(channel * shade);
  };
  return {shaded(base.red), shaded(base.green), shaded(base.blue)};
}

Pigment gradientAt(double t) {
  const double position = (t - std::floor(t)) * kGradient.size();
  const auto stop = static_cast<std::size_t>(position);
  const double share = position - static_cast<double>(stop);
  const Color from = kGradient[stop % kGradient.size()];
  const Color to = kGradient[(stop + 1) % kGradient.size()];
  const auto mix = [&](double a, double b) { return (a + (b - a) * share) * (1.0 / 255); };
  return {mix(from.red, to.red), mix(from.green, to.green), mix(from.blue, to.blue), 1};
}

}  // namespace supertile
