#include "math/contours.hpp"

#include <numbers>
#include <random>

#include "support/expect.hpp"

namespace supertile::testing {

TEST(Contours, HoldJustTheNodesAboveTheLevel) {
  std::mt19937 random(3);
  for (int round = 0; round < 40; ++round) {
    constexpr int kColumns = 9;
    std::vector<float> values(std::size_t{kColumns} * 7);
    for (float& value : values) value = static_cast<float>(random() % 100);
    const Region region = contoursAbove(values, kColumns, 49.5F);
    for (int y = 1; y < 6; ++y) {
      for (int x = 1; x < kColumns - 1; ++x) {
        int winding = 0;
        for (const Polygon& path : region) winding += windingNumber(path, {1.0 * x, 1.0 * y});
        EXPECT_EQ(winding, values.at(static_cast<std::size_t>(y * kColumns + x)) > 49.5 ? 1 : 0);
      }
    }
  }
}

TEST(Contours, OfAConeAreACircleThatSimplifiesWithinTheTolerance) {
  std::vector<float> values;
  for (int y = 0; y < 100; ++y) {
    for (int x = 0; x < 100; ++x) values.push_back(static_cast<float>(-std::hypot(x - 50, y - 50)));
  }
  const Region region = contoursAbove(values, 100, -40.2F);
  ASSERT_EQ(region.size(), 1U);
  EXPECT_NEAR(areaOf(region), std::numbers::pi * 40.2 * 40.2, 2);
  const Polygon fewer = simplified(region[0], 0.2);
  EXPECT_LT(fewer.size(), region[0].size() / 4);
  for (const Vec p : region[0]) EXPECT_LE(distanceToBoundary(fewer, p), 0.2);
}

}  // namespace supertile::testing
