#include "scene/shade_ramps.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/oklab.hpp"

namespace supertile {
namespace {

/// In lightness: how far the least twig stands out from the background, and an empty trunk.
constexpr double kLeastContrast = 0.15;
constexpr double kEmptyContrast = 0.52;
/// Where the filled ramp ends, on a dark background and on a light one.
constexpr double kLightest = 0.98;
constexpr double kDarkest = 0.16;
/// As in a flame, lighter colours lean to yellow and darker ones to violet: so many degrees of hue
/// for a lightness of 1, up to those ends.
constexpr double kYellow = 105;
constexpr double kTwist = 230;
/// Degrees from the hue of the ink to that of what is empty, unless the background has one. The
/// opposite of a cool colour would be brown.
constexpr double kFromCool = 115;
constexpr double kFromWarm = 170;
/// A colour with less chroma has no hue to speak of.
constexpr double kGrey = 0.02;

/// The cubic through the colours at four shades. With these four it strays least in between.
template <class ColorAt>
ShadeRamp rampThrough(ColorAt colorAt, std::uint8_t alpha) {
  const std::array<std::array<double, 3>, 4> at{channelsOf(colorAt(0)), channelsOf(colorAt(0.25)),
                                                channelsOf(colorAt(0.75)), channelsOf(colorAt(1))};
  constexpr std::array<std::array<double, 4>, 4> kThirds{
      {{3, 0, 0, 0}, {-19, 24, -8, 3}, {32, -56, 40, -16}, {-16, 32, -32, 16}}};
  ShadeRamp ramp{{}, alpha};
  for (std::size_t power = 0; power < 4; ++power) {
    for (std::size_t channel = 0; channel < 3; ++channel) {
      double sum = 0;
      for (std::size_t i = 0; i < 4; ++i) sum += kThirds[power][i] * at[i][channel];
      ramp.terms[power][channel] = static_cast<float>(sum / 3);
    }
  }
  return ramp;
}

double twistedHue(const Oklab& color, double lightness) {
  const double fromYellow = std::remainder(color.hue() - kYellow, 360);
  // Blues have less room before they turn green.
  const double twist = (fromYellow > 0 ? 0.45 : 1) * kTwist * (color.lightness - lightness);
  return kYellow + std::copysign(std::clamp(std::abs(fromYellow) + twist, 0.0, 180.0), fromYellow);
}

}  // namespace

ShadeRamp ShadeRamp::flat(Color color) {
  return {{{{static_cast<float>(color.red), static_cast<float>(color.green),
             static_cast<float>(color.blue)}}},
          color.alpha};
}

Color ShadeRamp::at(double shade) const {
  const auto channel = [&](std::size_t i) {
    const double value =
        terms[0][i] + shade * (terms[1][i] + shade * (terms[2][i] + shade * terms[3][i]));
    return static_cast<std::uint8_t>(std::lround(std::clamp(value, 0.0, 255.0)));
  };
  return {channel(0), channel(1), channel(2), alpha};
}

ShadeRamps rampsOf(Color foreground, Color background) {
  const Oklab ink = oklabOf(foreground);
  Oklab back = oklabOf(background);
  // What will lie behind a transparent picture is presumably what suits its ink.
  if (background.alpha == 0) back = {ink.lightness > 0.5 ? 0.2 : 1.0};
  const bool dark = back.lightness < 0.6;
  const double away = dark ? 1 : -1;
  // A pale or deep ink gives a ramp that is more vivid in the middle.
  const double vivid = ink.chroma() < kGrey ? ink.chroma() : std::max(0.14, 1.25 * ink.chroma());
  const auto filled = [&](double shade) {
    const double lightness =
        std::lerp(back.lightness + away * kLeastContrast, dark ? kLightest : kDarkest, shade);
    const double arch = std::sin(std::numbers::pi * std::lerp(0.17, 0.9, shade));
    return Oklab::polar(lightness, vivid * arch, twistedHue(ink, lightness));
  };
  // The two must not be taken for each other.
  const bool ownHue =
      back.chroma() > kGrey && std::abs(std::remainder(back.hue() - ink.hue(), 360)) > 75;
  const double top = std::clamp(back.lightness + away * kEmptyContrast, kDarkest, kLightest);
  const double hue =
      ownHue ? twistedHue(back, top) : ink.hue() + (ink.b < 0 ? kFromCool : kFromWarm);
  const Oklab end = Oklab::polar(top, 0.85 * vivid, hue);
  const auto empty = [&](double shade) {
    return Oklab{std::lerp(back.lightness, top, shade), std::lerp(back.a, end.a, shade),
                 std::lerp(back.b, end.b, shade)};
  };
  return {rampThrough(filled, foreground.alpha), rampThrough(empty, background.alpha)};
}

}  // namespace supertile
