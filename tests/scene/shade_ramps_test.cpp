#include "scene/shade_ramps.hpp"

#include "base/oklab.hpp"
#include "scene/palette.hpp"
#include "support/expect.hpp"

namespace supertile::testing {

TEST(Oklab, HasThePublishedValuesAndComesBack) {
  const Oklab red = oklabOf({255, 0, 0});
  EXPECT_NEAR(red.lightness, 0.628, 1e-3);
  EXPECT_NEAR(red.chroma(), 0.2577, 1e-3);
  EXPECT_NEAR(red.hue(), 29.23, 0.05);
  const auto channels = channelsOf(oklabOf({18, 200, 97}));
  EXPECT_NEAR(channels[0], 18, 0.01);
  EXPECT_NEAR(channels[1], 200, 0.01);
  EXPECT_NEAR(channels[2], 97, 0.01);
}

TEST(ShadeRamps, EveryPalettesAreEvenAndApart) {
  constexpr int kSteps = 8;
  for (const Palette& palette : palettes()) {
    const ShadeRamps ramps = rampsOf(palette.foreground, palette.background);
    EXPECT_EQ(ramps.empty.at(0), palette.background) << palette.name;
    const auto lightness = [](const ShadeRamp& ramp, int step) {
      return oklabOf(ramp.at(1.0 * step / kSteps)).lightness;
    };
    for (int step = 0; step < kSteps; ++step) {
      for (const ShadeRamp& ramp : {ramps.filled, ramps.empty}) {
        const double even = (lightness(ramp, kSteps) - lightness(ramp, 0)) / kSteps;
        EXPECT_NEAR((lightness(ramp, step + 1) - lightness(ramp, step)) / even, 1, 0.2)
            << palette.name << " " << step;
      }
      EXPECT_GT(std::abs(lightness(ramps.filled, step) - lightness(ramps.empty, step)), 0.11)
          << palette.name << " " << step;
    }
  }
}

}  // namespace supertile::testing
