#include "scene/palette.hpp"

#include <fmt/format.h>
#include <supertile/error.hpp>

#include <cmath>

#include "base/text.hpp"

namespace supertile {
namespace {

/// Seven of Masataka Okabe and Kei Ito's colours, then five of Paul Tol's. Each set was chosen to
/// stay distinct under the common kinds of colour blindness.
constexpr std::array<Color, 12> kTileColors{{
    {0xe6, 0x9f, 0x00},
    {0x00, 0x72, 0xb2},
    {0xf0, 0xe4, 0x42},
    {0x56, 0xb4, 0xe9},
    {0xd5, 0x5e, 0x00},
    {0x00, 0x9e, 0x73},
    {0xcc, 0x79, 0xa7},
    {0x33, 0x22, 0x88},
    {0xdd, 0xdd, 0xdd},
    {0x88, 0x22, 0x55},
    {0x99, 0xdd, 0xff},
    {0x11, 0x77, 0x33},
}};

constexpr std::array<Color, 5> kFlame{{
    {0x5e, 0x22, 0x55},
    {0xab, 0x35, 0x55},
    {0xe4, 0x6c, 0x3f},
    {0xf2, 0xb8, 0x5a},
    {0xff, 0xfa, 0xd7},
}};
constexpr std::array<Color, 2> kLagoon{{{0x12, 0x1a, 0x2e}, {0x00, 0xbd, 0xdb}}};

constexpr std::array<Palette, 6> kPalettes{{
    {"night", {0xf2, 0xb8, 0x5a}, {0x12, 0x1a, 0x2e}, {0x7f, 0x8f, 0xa9}, kFlame, kLagoon},
    {"glacier", {0x9b, 0xd8, 0xf0}, {0x0d, 0x1b, 0x24}, {0x5d, 0x7f, 0x91}},
    {"paper", {0x1f, 0x3a, 0x68}, {0xfb, 0xf8, 0xf1}, {0xa3, 0xab, 0xb8}},
    {"terracotta", {0xb5, 0x48, 0x2a}, {0xf7, 0xec, 0xd9}, {0x6b, 0x54, 0x45}},
    {"print", {0x00, 0x00, 0x00}, {0xff, 0xff, 0xff}, {0x99, 0x99, 0x99}},
    {"colour-blind", {0xe6, 0x9f, 0x00}, {0x00, 0x3a, 0x5c}, {0xff, 0xff, 0xff}},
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

std::span<const Palette> palettes() { return kPalettes; }

std::vector<std::string> paletteNames() {
  std::vector<std::string> names;
  names.reserve(kPalettes.size());
  for (const Palette& palette : kPalettes) names.emplace_back(palette.name);
  return names;
}

const Palette& paletteNamed(std::string_view name) {
  for (const Palette& palette : kPalettes) {
    if (palette.name == name) return palette;
  }
  throw InputError(
      fmt::format("there is no palette {}. {}", inQuotes(name), suggestion(name, paletteNames())));
}

PremultipliedColor premultiplied(Color color) {
  const double alpha = color.alpha / 255.0;
  return {color.red / 255.0 * alpha, color.green / 255.0 * alpha, color.blue / 255.0 * alpha,
          alpha};
}

Color tileColor(const Rule& rule, std::size_t tile) {
  return rule.tiles[tile].color.value_or(distinctColor(rule.originalOf(tile)));
}

Color distinctColor(std::size_t number) {
  const Color base = kTileColors[number % kTileColors.size()];
  const std::size_t round = number / kTileColors.size();
  const double shade = 1 - 0.5 * std::fmod(static_cast<double>(round) * 0.618, 1.0);
  const auto shaded = [&](std::uint8_t channel) {
    return static_cast<std::uint8_t>(channel * shade);
  };
  return {shaded(base.red), shaded(base.green), shaded(base.blue)};
}

PremultipliedColor gradientAt(double t) {
  const double position = (t - std::floor(t)) * kGradient.size();
  const auto stop = static_cast<std::size_t>(position);
  const double share = position - static_cast<double>(stop);
  const Color from = kGradient[stop % kGradient.size()];
  const Color to = kGradient[(stop + 1) % kGradient.size()];
  const auto mix = [&](double a, double b) { return (a + (b - a) * share) * (1.0 / 255); };
  return {mix(from.red, to.red), mix(from.green, to.green), mix(from.blue, to.blue), 1};
}

}  // namespace supertile
