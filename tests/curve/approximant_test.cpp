#include "curve/approximant.hpp"

#include <numbers>

#include "base/text.hpp"
#include "curve/exact_ends.hpp"
#include "curve/winding.hpp"
#include "math/quasi_random.hpp"
#include "substitution/catalogue.hpp"
#include "support/expect.hpp"
#include "support/process.hpp"

namespace supertile::testing {

TEST(Approximant, CentroidsEqualTheExpectedOnes) {
  const std::vector<std::string> lines = linesOf(readFile(dataPath("expected/points.csv")));
  ASSERT_GT(lines.size(), 400U);
  std::shared_ptr<const Rule> rule;
  for (std::size_t i = 1; i < lines.size(); ++i) {
    const std::vector<std::string_view> views = split(lines[i], ',');
    const Words row(views.begin(), views.end());
    if (!rule || rule->origin != row[0]) rule = loadRule(row[0]);
    const Geometry geometry = evaluate(*rule);
    const TileCursor cursor(geometry, rule->seedIndex(row[1]), std::stoi(row[2]),
                            std::stoi(row[3]) - 1);
    EXPECT_EQ(rule->tiles[tileOf(cursor.tile().kind)].name, row[4]) << lines[i];
    EXPECT_TRUE(near(cursor.centroid(), {std::stod(row[5]), std::stod(row[6])}, 1e-9)) << lines[i];
  }
}

TEST(Approximant, FibonacciLevel2FollowsThePapersFigure) {
  // Where the figure of the total orders writes the numbers 1 to 9, in a square phi^2 across.
  const Polygon labels{{0.5, 0.5},     {0.5, 1.309}, {1.309, 0.5},   {1.309, 1.309}, {0.5, 2.118},
                       {1.309, 2.118}, {2.118, 0.5}, {2.118, 1.309}, {2.118, 2.118}};
  const Polygon points = approximant(evaluate(*loadRule("fibonacci")), 0, 2);
  ASSERT_EQ(points.size(), labels.size());
  for (std::size_t i = 0; i < labels.size(); ++i)
    EXPECT_TRUE(near(points[i] * (std::numbers::phi + 1), labels[i], 1e-3));
}

TEST(Approximant, CountsTiles) {
  const auto rule = loadRule("penrose");
  const Geometry geometry = evaluate(*rule);
  EXPECT_EQ(tileCount(geometry, rule->seedIndex("star"), 4), 550);
  EXPECT_EQ(approximant(geometry, rule->seedIndex("decagon"), 4).size(), 340U);
  EXPECT_EQ(tileCount(evaluate(*loadRule("lebesgue")), 0, 100), mpz_class(1) << 200);
}

TEST(Approximant, SkippingEqualsStepping) {
  const Geometry geometry = evaluate(*loadRule(dataPath("chair-format-1.toml")));
  const Polygon all = approximant(geometry, 1, 3);
  for (std::size_t i = 0; i < all.size(); ++i)
    EXPECT_EQ(TileCursor(geometry, 1, 3, i).centroid(), all[i]);
  EXPECT_TRUE(TileCursor(geometry, 1, 3, all.size()).done());
}

TEST(Model, TablesEqualBruteForce) {
  for (const std::string& source : builtinRuleNames() + Words{dataPath("chair-format-1.toml")}) {
    const Model model(loadRule(source));
    ExactEnds ends(model.exact(200));
    for (std::size_t tile = 0; tile < model.rule().tiles.size(); ++tile) {
      SCOPED_TRACE(source + " " + model.rule().tiles[tile].name);
      const Polygon points = approximant(model.geometry(), tile, 3);
      const Measure measure = (*model.measures(3))[directedTile(tile)];
      EXPECT_TRUE(near(model.first(directedTile(tile), 3), points.front()));
      EXPECT_TRUE(near(toDouble(ends.last(directedTile(tile), 3)), points.back()));
      EXPECT_NEAR(measure.area, signedArea(points), 1e-11);
      EXPECT_NEAR(measure.reducedLength * std::pow(model.geometry().expansion, 3),
                  perimeterOf(points) - length(points.front() - points.back()), 1e-9);
      for (int i = 1; i < 50; ++i) {
        const Vec p = quasiRandomPoint(model.seedBounds(tile), i);
        EXPECT_EQ(windingAt(model, model.geometry().seeds[tile], 3, p), windingNumber(points, p));
      }
    }
  }
}

}  // namespace supertile::testing
