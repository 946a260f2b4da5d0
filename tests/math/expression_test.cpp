#include "math/expression.hpp"

#include "support/expect.hpp"

namespace supertile::testing {
namespace {

double valueOf(const std::string& text) { return Expression(text).evaluate(128).toDouble(); }

}  // namespace

TEST(Expression, FollowsTheUsualPrecedence) {
  EXPECT_EQ(valueOf("1 + 2*3 - 4/8"), 6.5);
  EXPECT_EQ(valueOf("-2^2"), -4);
  EXPECT_EQ(valueOf("2^3^2"), 512);
  EXPECT_EQ(valueOf("2^-1*4"), 2);
  EXPECT_EQ(valueOf("8/4/2 - (1-3)"), 3);
  EXPECT_EQ(valueOf("2.5e-1"), 0.25);
}

TEST(Expression, AnglesAreDegrees) {
  EXPECT_EQ(valueOf("sin(30)"), 0.5);
  EXPECT_EQ(valueOf("cos(90)"), 0);
  EXPECT_EQ(valueOf("tan(45) + asin(1) + acos(0.5) + atan(1)"), 196);
  EXPECT_EQ(valueOf("atan2(1, -1)"), 135);
  EXPECT_EQ(valueOf("cbrt(-8)"), -2);
}

TEST(Expression, HasAnyPrecision) {
  EXPECT_LT(log2Of(Expression("phi - 2*cos(36) + 0.1*10 - 1").evaluate(5000)), -4990);
}

TEST(Expression, ReadsSymbolsFromPapers) {
  EXPECT_EQ(valueOf("−3√3÷16"), valueOf("-3*sqrt(3)/16"));
  EXPECT_EQ(valueOf("φ² × COS(36°) · 2π"), valueOf("phi^2*cos(36)*2*pi"));
}

TEST(Expression, ErrorsNameThePlaceAndCause) {
  const auto error = [](const std::string& text) { return errorOf([&] { valueOf(text); }); };
  EXPECT_THAT(error("1 + * 2"), HasSubstr("character 5"));
  EXPECT_THAT(error("sqr(2)"), HasSubstr("Did you mean \"sqrt\""));
  EXPECT_THAT(error("phy"), HasSubstr("Did you mean \"phi\""));
  EXPECT_THAT(error("(1"), HasSubstr("bracket"));
  EXPECT_THAT(error("0,5"), HasSubstr("decimal comma"));
  EXPECT_THAT(error("1/0"), HasSubstr("no real value"));
  EXPECT_THAT(error("sqrt(-1)"), HasSubstr("no real value"));
  EXPECT_THAT(error("10^10^3"), HasSubstr("limit"));
  EXPECT_THAT(error(std::string(10'000, '(')), HasSubstr("nested"));
  EXPECT_THAT(error(std::string(10'000, '-') + "1"), HasSubstr("nested"));
}

}  // namespace supertile::testing
