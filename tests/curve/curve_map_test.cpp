#include "curve/curve_map.hpp"

#include "base/text.hpp"
#include "curve/approximant.hpp"
#include "math/fraction.hpp"
#include "substitution/catalogue.hpp"
#include "support/expect.hpp"
#include "support/process.hpp"
#include "support/rules.hpp"
#include "support/shots.hpp"

namespace supertile::testing {

TEST(CurveMap, EqualsTheExpectedValues) {
  const Words lines = linesOf(readFile(dataPath("expected/curve.csv")));
  ASSERT_GT(lines.size(), 60U);
  for (std::size_t i = 1; i < lines.size(); ++i) {
    const std::vector<std::string_view> views = split(lines[i], ',');
    const Words row(views.begin(), views.end());
    const Model model(loadRule(row[0]));
    const std::size_t seed = model.rule().seedIndex(row[1]);
    const CantorSet cantor(model.rule(), model.geometry(), seed,
                           row[2] == "rule" ? CantorKind::Rule : CantorKind::Theorem);
    EXPECT_TRUE(near(toDouble(curveAt(model, cantor, seed, parseParameter(row[3]), 60)),
                     {std::stod(row[4]), std::stod(row[5])}, 1e-11))
        << lines[i];
  }
}

TEST(CurveMap, LebesgueIsEquation1DigitForDigit) {
  const Model model(loadRule("lebesgue"));
  const CantorSet cantor(model.rule(), model.geometry(), 0, CantorKind::Rule);
  std::mt19937 random(11);
  for (int round = 0; round < 20; ++round) {
    std::string ternary;
    std::array<std::string, 2> binary;
    for (std::size_t digit = 0; digit < 400; ++digit) {
      const bool one = random() % 2 == 1;
      ternary += one ? '2' : '0';
      binary[digit % 2] += one ? '1' : '0';
    }
    const auto value = [](const std::string& digits, int base) -> mpq_class {
      return mpq_class(digits, base) / mpq_class("1" + std::string(digits.size(), '0'), base);
    };
    const Point<Real> p = curveAt(model, cantor, 0, value(ternary, 3), 300);
    EXPECT_LT(log2Of(p.x - toReal(value(binary[0], 2), 400)), -299);
    EXPECT_LT(log2Of(p.y - toReal(value(binary[1], 2), 400)), -299);
  }
}

TEST(Cantor, FibonacciFollowsThePapersFigure) {
  // The figure of the construction steps draws [0, 1] 14 units long, with ticks at these places.
  const Words ticks = words("0 2/7 4/7 6/7 8/7 10/7 12/7 2 4 14/3 16/3 6 8 26/3 28/3 10 13 14");
  const Words rows = linesOf(supertile(words("cantor fibonacci --level 2")).out);
  ASSERT_EQ(rows.size(), 10U);
  EXPECT_EQ(rows[0], "index,tile,from,to");
  for (std::size_t i = 0; i < ticks.size(); ++i) {
    EXPECT_EQ(parseParameter(split(rows[1 + i / 2], ',')[2 + i % 2]), mpq_class(ticks[i]) / 14);
  }
}

TEST(Cantor, TheTheoremUsesStep1sPowerAndReversalMirrors) {
  EXPECT_THAT(supertile(words("cantor fibonacci --level 2 --cantor theorem")).out,
              AllOf(HasSubstr("\n2,c,2/17,3/17\n"), HasSubstr("\n9,a,16/17,1\n")));
  EXPECT_THAT(supertile(words("cantor fibonacci --level 1 --cantor theorem")).out,
              HasSubstr("\n1,a,0,7/17\n"));
  // The second tile of the pair has [2/3, 1], and is reversed: its second child has [3/8, 1/2] of
  // that.
  EXPECT_THAT(supertile({"cantor", dataPath("chair-format-1.toml"), "--level", "1"}).out,
              HasSubstr("\n6,L,19/24,5/6\n"));
}

TEST(Locate, AgreesWithPointsAndWithTheCurve) {
  std::mt19937 random(12);
  for (const std::string& source : polygonalRuleNames() + Words{dataPath("chair-format-1.toml")}) {
    SCOPED_TRACE(source);
    const Model model(loadRule(source));
    const std::size_t seed = model.rule().seedIndex(model.rule().defaultSeed);
    const CantorSet cantor(model.rule(), model.geometry(), seed, CantorKind::Rule);
    const Vec p = pointIn(model.geometry(), seed, random);
    const Point<Real> point{Real(p.x, 64), Real(p.y, 64)};
    const Address shallow = locate(model, seed, 5, point).value_or(Address{});
    const TileCursor cursor(model.geometry(), seed, 5, shallow.index - 1);
    EXPECT_EQ(cursor.path(), shallow.path);
    EXPECT_NE(windingNumber(transformed(model.geometry().shape(cursor.tile().kind).outline,
                                        cursor.tile().place),
                            p),
              0);

    const Address deep = locate(model, seed, 600, point).value_or(Address{});
    EXPECT_EQ(TileCursor(model.geometry(), seed, 600, deep.index - 1).path(), deep.path);
    const Point<Real> miss =
        curveAt(model, cantor, seed, cantor.intervalOf(deep.path).at(mpq_class(1, 2)), 1200) -
        point;
    EXPECT_LT(log2Of(dot(miss, miss)) / 2, 4 - 600 * model.log2Expansion());
  }
}

TEST(Locate, TakesTheFirstTileOnAnEdgeAndRefusesAPointOutside) {
  EXPECT_EQ(supertile(words("locate lebesgue --level 2 --point 0.5,0.5")).out,
            "index,tile,path,from,to\n4,A,\"1,4\",8/81,1/9\n");
  EXPECT_THAT(
      supertile(
          words("locate lebesgue --level 1 --point 0.5000000000000000000000000000000000000001,0.1"))
          .out,
      HasSubstr("\n3,B,3,"));
  EXPECT_EQ(supertile(words("locate lebesgue --level 2 --point 1.00000000000000000000000001,0.5"))
                .exitCode,
            2);
  EXPECT_EQ(supertile(words("locate lebesgue --level 2 --point 1e2000,0.5")).exitCode, 2);
}

TEST(Eval, PrintsTheDigitsAskedFor) {
  EXPECT_EQ(supertile(words("eval equithirds --tile A+ --digits 30 1 0.0")).out,
            "t,x,y\n1,1.732050807568877293527446341506,0\n0.0,0,0\n");
  for (const char* t : {"1.5", "1/0", "sqrt(1/2)"})
    EXPECT_EQ(supertile({"eval", "lebesgue", t}).exitCode, 2) << t;
}

}  // namespace supertile::testing
