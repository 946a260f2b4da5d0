#include "paint/raster/winding_grid.hpp"

#include <random>

#include "math/polygon.hpp"
#include "support/expect.hpp"

namespace supertile::testing {

TEST(WindingGrid, HoldsTheWindingNumbersOfAPathThatLeavesIt) {
  std::mt19937 random(4);
  std::uniform_real_distribution anywhere(-30.0, 60.0);
  for (int round = 0; round < 20; ++round) {
    Polygon path(25);
    WindingGrid grid({{0, 0}, {30, 20}}, {-7, 1}, 2);
    for (Vec& p : path) grid.lineTo(p = {anywhere(random), anywhere(random)});
    grid.finish();
    for (int x = 1; x < 30; x += 2) {
      for (int y = 1; y < 20; y += 2)
        EXPECT_EQ(grid.near({x + 0.9, y - 0.9}), windingNumber(path, {1.0 * x, 1.0 * y}));
    }
  }
}

}  // namespace supertile::testing
