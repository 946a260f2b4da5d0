#include "math/cell_windings.hpp"

#include <random>

#include "math/polygon.hpp"
#include "support/expect.hpp"

namespace supertile::testing {

TEST(CellWindings, AreThoseOfPointsInTheCell) {
  std::mt19937 random(4);
  std::uniform_real_distribution<double> near(-1, 2);
  CellWindings windings;
  for (int round = 0; round < 60; ++round) {
    const Vec corner{7, -3};
    Polygon path;
    for (int i = 0; i < 3 + round % 9; ++i)
      path.push_back(corner + Vec{near(random), near(random)});
    // Level and upright edges take other branches.
    if (round % 2 == 0) path[1].y = path[0].y;
    if (round % 3 == 0) path[2].x = path[1].x;
    std::vector<Segment> edges;
    forEachEdge(path, [&](Vec a, Vec b) { edges.push_back({a, b}); });
    constexpr int kAcross = 150;
    double pairs = 0;
    for (int x = 0; x < kAcross; ++x) {
      for (int y = 0; y < kAcross; ++y) {
        const Vec p = corner + Vec{x + 0.5, y + 0.5} / kAcross;
        pairs += std::floor((windingNumber(path, corner) - windingNumber(path, p)) / 2.0);
      }
    }
    EXPECT_NEAR(windings.meanPairs(corner, edges), pairs / (kAcross * kAcross), 0.005) << round;
  }
}

}  // namespace supertile::testing
