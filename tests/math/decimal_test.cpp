#include "math/decimal.hpp"

#include <random>

#include "support/expect.hpp"

namespace supertile::testing {

TEST(Decimal, ReadsAndWritesEveryDigit) {
  for (const char* text : {"0", "12", "-0.5", "0.000001", "1e-7", "1000000", "1e7", "-3.25e-400",
                           "0.4133333333333333333333333333333377777777777777777777777777777719"}) {
    EXPECT_EQ(Decimal::parse(text).toString(), text);
  }
  EXPECT_EQ(Decimal::parse(" +.50E+1 "), Decimal(5.0));
  EXPECT_EQ(Decimal::parse("−010."), Decimal(-10.0));
}

TEST(Decimal, RefusesWhatIsNotANumber) {
  for (const char* text : {"", "-", ".", "1e", "nan", "inf", "0x10", "1.2.3", "1 2"}) {
    EXPECT_THAT(errorOf([&] { Decimal::parse(text); }), HasSubstr("not a number")) << text;
  }
  EXPECT_THAT(errorOf([] { Decimal::parse("0,5"); }), HasSubstr("decimal comma"));
  EXPECT_THAT(errorOf([] { Decimal::parse("1e99999999999999999999999"); }), HasSubstr("limit"));
}

TEST(Decimal, ArithmeticEqualsThatOfFractions) {
  std::mt19937 random(1);
  const auto any = [&] {
    return Decimal(static_cast<long>(random() % 2001) - 1000,
                   static_cast<long>(random() % 801) - 400);
  };
  for (int i = 0; i < 300; ++i) {
    const Decimal a = any();
    const Decimal b = any();
    EXPECT_EQ((a - b).toRational(), a.toRational() - b.toRational());
    EXPECT_EQ((a * b).toRational(), a.toRational() * b.toRational());
    EXPECT_EQ(a < b, a.toRational() < b.toRational());
    EXPECT_EQ(Decimal::parse((a + b).toString()), a + b);
  }
}

TEST(Decimal, Rounds) {
  EXPECT_EQ(Decimal::parse("-1.2351").rounded(3).toString(), "-1.24");
  EXPECT_EQ(Decimal::parse("0.04").roundedAt(-1), Decimal());
  EXPECT_EQ(Decimal::power10(-1000).toString(), "1e-1000");
  EXPECT_EQ(Decimal::fromReal(mpfr::sqrt(Real(2, 200)), 22).toString(), "1.414213562373095048802");
}

}  // namespace supertile::testing
