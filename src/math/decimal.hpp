#pragma once

#include <gmpxx.h>

#include <compare>
#include <string>
#include <string_view>

#include "math/real.hpp"

namespace supertile {

/// An exact decimal number of any length. Sums and products are exact too, so a camera that is
/// moved and moved back has lost nothing.
class Decimal {
 public:
  static constexpr long kMaxDigits = 20'000;
  static constexpr long kMaxExponent = 20'000;

  Decimal() = default;
  /// The shortest decimal that reads back as `value`, which must be finite.
  explicit Decimal(double value);
  Decimal(mpz_class mantissa, long exponent);

  /// Reads forms such as -12, .5 and 3.25e-400. Throws InputError.
  static Decimal parse(std::string_view text);
  /// The same with another limit on the digits and the exponent.
  static Decimal parse(std::string_view text, long limit);
  /// `value` rounded to `digits` significant digits.
  static Decimal fromReal(const Real& value, long digits);
  /// Ten to the power `exponent`, to 15 digits.
  static Decimal power10(double exponent);

  /// Every digit, with an exponent where plain notation would need many zeros.
  [[nodiscard]] std::string toString() const;
  [[nodiscard]] Real toReal(Bits bits) const;
  [[nodiscard]] double toDouble() const { return toReal(53).toDouble(); }
  [[nodiscard]] mpq_class toRational() const;
  /// The base-10 logarithm of the magnitude. -inf for zero.
  [[nodiscard]] double log10() const;
  [[nodiscard]] int sign() const { return sgn(mantissa_); }

  /// The nearest multiple of ten to the power `exponent`.
  [[nodiscard]] Decimal roundedAt(long exponent) const;
  /// Rounded to about `digits` significant digits.
  [[nodiscard]] Decimal rounded(long digits) const;

  Decimal operator-() const { return {-mantissa_, exponent_}; }
  Decimal operator+(const Decimal& other) const;
  Decimal operator-(const Decimal& other) const { return *this + -other; }
  Decimal operator*(const Decimal& other) const;
  bool operator==(const Decimal& other) const = default;
  std::strong_ordering operator<=>(const Decimal& other) const {
    return (*this - other).sign() <=> 0;
  }

 private:
  mpz_class mantissa_;  ///< Never ends in a zero, so that equal numbers have equal members.
  long exponent_ = 0;
};

/// A base-10 logarithm as a base-2 one.
inline double toLog2(double log10) { return log10 * std::log2(10.0); }

/// Of the magnitude. -inf for zero.
inline double log2Of(const Decimal& value) { return toLog2(value.log10()); }

}  // namespace supertile
