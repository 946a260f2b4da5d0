#include "math/uncrossing.hpp"

#include <random>
#include <set>

#include "math/quasi_random.hpp"
#include "support/expect.hpp"

namespace supertile::testing {

namespace {

/// On a small grid, many edges overlap or pass through points. The ends lie outside it.
Polygon tangledPath(std::mt19937& random, bool smallGrid) {
  const unsigned side = smallGrid ? 5 : 1000;
  const auto next = [&] { return static_cast<double>(random() % side) * (5.0 / side); };
  Polygon path{{-1, -1}};
  for (int i = 0; i < 30; ++i) path.push_back({next(), next()});
  path.push_back({-1, -2});
  return path;
}

}  // namespace

TEST(Uncrossing, KeepsTheParityAndLeavesTwoWindingNumbers) {
  std::mt19937 random(3);
  for (int round = 0; round < 60; ++round) {
    const Polygon path = tangledPath(random, round % 2 == 0);
    const Polygon undone = uncrossed(path, 1000).value();
    EXPECT_EQ(undone.front(), path.front());
    EXPECT_EQ(undone.back(), path.back());
    EXPECT_NEAR(perimeterOf(undone), perimeterOf(path), 1e-3);
    std::set<int> windings;
    for (int sample = 1; sample < 300; ++sample) {
      const Vec p = quasiRandomPoint({{0, 0}, {5, 5}}, sample);
      EXPECT_EQ((windingNumber(undone, p) - windingNumber(path, p)) % 2, 0) << round;
      windings.insert(windingNumber(undone, p));
    }
    EXPECT_LE(windings.size(), 2U) << round;
  }
}

TEST(Uncrossing, AddsItsTurnedLoopsTwice) {
  std::mt19937 random(4);
  for (int round = 0; round < 30; ++round) {
    const Polygon path = tangledPath(random, round % 2 == 0);
    const Polygon undone = uncrossed(path, 1000).value();
    const UncrossedParts parts = uncrossedParts(path, 1000).value();
    for (int sample = 1; sample < 300; ++sample) {
      const Vec p = quasiRandomPoint({{0, 0}, {5, 5}}, sample);
      int kept = windingNumber(parts.path, p);
      for (const Polygon& loop : parts.kept) kept += windingNumber(loop, p);
      int turned = 0;
      for (const Polygon& loop : parts.turned) turned += windingNumber(loop, p);
      EXPECT_EQ(kept + turned, windingNumber(undone, p)) << round;
      EXPECT_EQ(kept - turned, windingNumber(path, p)) << round;
    }
  }
}

TEST(Uncrossing, GivesUpPastItsLimit) {
  const Polygon star{{0, 3}, {2, -3}, {-3, 1}, {3, 1}, {-2, -3}, {-0.1, 2.9}};
  EXPECT_EQ(uncrossed(star, 5).value().size(), star.size() + 10);
  EXPECT_FALSE(uncrossed(star, 4));
  EXPECT_FALSE(uncrossedParts(star, 4));
}

}  // namespace supertile::testing
