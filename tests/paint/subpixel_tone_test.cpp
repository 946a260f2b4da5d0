#include "paint/raster/subpixel_tone.hpp"

#include <cmath>

#include "support/expect.hpp"

namespace supertile::testing {

TEST(SubpixelTone, TheChancesOfAWalkAddUpAndHaveItsVariance) {
  for (const double variance : {0.0, 0.01, 1.0, 17.3, 99.9, 700.0}) {
    double total = chanceOfWalk(0, variance);
    double squares = 0;
    for (int steps = 1; steps < 300; ++steps) {
      total += 2 * chanceOfWalk(steps, variance);
      squares += 2 * chanceOfWalk(steps, variance) * steps * steps;
    }
    EXPECT_NEAR(total, 1, 1e-13) << variance;
    EXPECT_NEAR(squares, variance, 1e-13 * variance);
  }
}

#ifdef __cpp_lib_math_special_functions
TEST(SubpixelTone, TheChanceOfAWalkIsTheStandardLibrarysBesselFunction) {
  for (int candidate = 0; candidate < 66; ++candidate) {
    const double variance = 0.01 * std::pow(1.15, candidate);
    for (int steps = 0; steps < kTones; ++steps) {
      const double expected = std::exp(-variance) * std::cyl_bessel_i(steps, variance);
      EXPECT_NEAR(chanceOfWalk(steps, variance), expected, 1e-12 * expected) << steps;
    }
  }
}
#endif

}  // namespace supertile::testing
