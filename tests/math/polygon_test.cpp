#include "math/polygon.hpp"

#include <random>

#include "math/region.hpp"
#include "support/expect.hpp"

namespace supertile::testing {

TEST(Polygon, MeasuresANonConvexShape) {
  const Polygon chair{{0, 0}, {2, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 2}};
  EXPECT_EQ(signedArea(chair), 3);
  EXPECT_TRUE(near(centroidOf(chair), {5.0 / 6, 5.0 / 6}));
  EXPECT_EQ(signedArea(convexHull(chair)), 3.5);
  EXPECT_TRUE(isSimple(chair, 1e-9));
  EXPECT_NEAR(areaOf(difference({convexHull(chair)}, {chair})), 0.5, 1e-9);
}

TEST(Polygon, SeesCrossingTouchingAndDoublingBack) {
  EXPECT_FALSE(isSimple({{0, 0}, {1, 1}, {1, 0}, {0, 1}}, 1e-9));
  EXPECT_FALSE(isSimple({{0, 0}, {2, 0}, {2, 1}, {1, 0}, {0, 1}}, 1e-9));
  EXPECT_FALSE(isSimple({{0, 0}, {2, 0}, {1, 0}}, 1e-9));
}

TEST(Polygon, ClippingKeepsWindingNumbers) {
  std::mt19937 random(2);
  std::uniform_real_distribution<double> any(-1, 1);
  for (int round = 0; round < 200; ++round) {
    Polygon polygon(9);
    for (Vec& p : polygon) p = {3 * any(random), 3 * any(random)};
    const Vec probe{any(random), any(random)};
    EXPECT_EQ(windingNumber(clippedToSquare(polygon, 1.0), probe), windingNumber(polygon, probe));
  }
}

TEST(Similarity, ComposesInvertsAndFindsFixedPoints) {
  std::mt19937 random(3);
  std::uniform_real_distribution<double> any(0.1, 0.6);
  const auto point = [&] { return Vec{any(random), -any(random)}; };
  for (int round = 0; round < 100; ++round) {
    const Transform a{point(), point(), round % 2 == 0};
    const Transform b{point(), point(), round % 3 == 0};
    const Vec p = point();
    EXPECT_TRUE(near((a * b)(p), a(b(p))));
    EXPECT_TRUE(near(a.inverse()(a(p)), p));
    EXPECT_TRUE(near(a(a.fixedPoint()), a.fixedPoint()));
  }
}

}  // namespace supertile::testing
