#include "math/decimal.hpp"

#include <fmt/format.h>
#include <supertile/error.hpp>

#include <charconv>
#include <cmath>
#include <numbers>
#include <utility>

#include "base/text.hpp"

namespace supertile {
namespace {

mpz_class tenTo(long exponent) {
  mpz_class result;
  mpz_ui_pow_ui(result.get_mpz_t(), 10, static_cast<unsigned long>(exponent));
  return result;
}

/// Removes a leading sign, the typographic minus included. Returns whether it was a minus.
bool takeSign(std::string_view& text) {
  for (const std::string_view sign : {"-", "−", "+"}) {
    if (text.starts_with(sign)) {
      text.remove_prefix(sign.size());
      return sign != "+";
    }
  }
  return false;
}

std::string_view takeDigits(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

}  // namespace

Decimal::Decimal(double value) : Decimal(parse(fmt::format("{}", value))) {}

Decimal::Decimal(mpz_class mantissa, long exponent) : mantissa_(std::move(mantissa)) {
  if (mantissa_ == 0) return;
  const mpz_class ten(10);
  exponent_ = exponent + static_cast<long>(mpz_remove(mantissa_.get_mpz_t(), mantissa_.get_mpz_t(),
                                                      ten.get_mpz_t()));
}

Decimal Decimal::parse(std::string_view text) {
  static_assert(kMaxDigits == kMaxExponent);
  return parse(text, kMaxDigits);
}

Decimal Decimal::parse(std::string_view text, long limit) {
  std::string_view rest = trimmed(text);
  const bool negative = takeSign(rest);
  std::string digits(takeDigits(rest));
  long exponent = 0;
  if (rest.starts_with('.')) {
    rest.remove_prefix(1);
    const std::string_view fraction = takeDigits(rest);
    digits += fraction;
    exponent = -static_cast<long>(fraction.size());
  }
  bool wellFormed = !digits.empty();
  if (rest.starts_with('e') || rest.starts_with('E')) {
    rest.remove_prefix(1);
    const bool down = takeSign(rest);
    const std::string_view power = takeDigits(rest);
    long value = limit + 1;  // Stays if the digits overflow.
    std::from_chars(power.data(), power.data() + power.size(), value);
    wellFormed = wellFormed && !power.empty();
    if (wellFormed && value > limit) {
      throw InputError(fmt::format("the exponent of {} is past the limit of {}. Use a smaller one.",
                                   inQuotes(text), limit));
    }
    exponent += down ? -value : value;
  }
  if (!wellFormed || !rest.empty()) {
    throw InputError(fmt::format("{} is not a number. {}", inQuotes(text),
                                 rest.starts_with(',')
                                     ? "Write a decimal point, not a decimal comma."
                                     : "Write a decimal such as 0.25 or 1e-30."));
  }
  if (std::ssize(digits) > limit) {
    throw InputError(fmt::format("{} has more than {} digits. Round it.", inQuotes(text), limit));
  }
  const mpz_class magnitude(digits, 10);
  return {negative ? mpz_class(-magnitude) : magnitude, exponent};
}

Decimal Decimal::fromReal(const Real& value, long digits) {
  mpfr_exp_t exponent = 0;
  std::string text(static_cast<std::size_t>(digits) + 8, '\0');
  mpfr_get_str(text.data(), &exponent, 10, static_cast<std::size_t>(digits), value.mpfr_srcptr(),
               MPFR_RNDN);
  return {mpz_class(text.data(), 10), exponent - digits};
}

Decimal Decimal::power10(double exponent) {
  const double whole = std::floor(exponent);
  return {mpz_class(std::round(std::pow(10.0, exponent - whole + 14))),
          static_cast<long>(whole) - 14};
}

std::string Decimal::toString() const {
  constexpr long kMostZeros = 6;
  std::string digits = mpz_class(abs(mantissa_)).get_str();
  const long point = std::ssize(digits) + exponent_;
  if (exponent_ > kMostZeros || point <= -kMostZeros) {
    if (digits.size() > 1) digits.insert(1, ".");
    digits += fmt::format("e{}", point - 1);
  } else if (exponent_ >= 0) {
    digits.append(static_cast<std::size_t>(exponent_), '0');
  } else if (point > 0) {
    digits.insert(static_cast<std::size_t>(point), ".");
  } else {
    digits.insert(0, "0." + std::string(static_cast<std::size_t>(-point), '0'));
  }
  return sign() < 0 ? "-" + digits : digits;
}

Real Decimal::toReal(Bits bits) const {
  Real result(0, bits);
  const mpq_class unreduced = exponent_ >= 0 ? mpq_class(mantissa_ * tenTo(exponent_))
                                             : mpq_class(mantissa_, tenTo(-exponent_));
  mpfr_set_q(result.mpfr_ptr(), unreduced.get_mpq_t(), MPFR_RNDN);
  return result;
}

mpq_class Decimal::toRational() const {
  if (exponent_ >= 0) return {mantissa_ * tenTo(exponent_)};
  mpq_class result(mantissa_, tenTo(-exponent_));
  result.canonicalize();
  return result;
}

double Decimal::log10() const {
  long binary = 0;
  const double head = mpz_get_d_2exp(&binary, mantissa_.get_mpz_t());
  return (std::log2(std::abs(head)) + static_cast<double>(binary)) * std::numbers::ln2 /
             std::numbers::ln10 +
         static_cast<double>(exponent_);
}

Decimal Decimal::roundedAt(long exponent) const {
  if (exponent <= exponent_) return *this;
  const mpz_class unit = tenTo(exponent - exponent_);
  return {(mantissa_ + sign() * (unit / 2)) / unit, exponent};
}

Decimal Decimal::rounded(long digits) const {
  return sign() == 0 ? *this : roundedAt(static_cast<long>(std::floor(log10())) + 1 - digits);
}

Decimal Decimal::operator+(const Decimal& other) const {
  const long exponent = std::min(exponent_, other.exponent_);
  return {
      mantissa_ * tenTo(exponent_ - exponent) + other.mantissa_ * tenTo(other.exponent_ - exponent),
      exponent};
}

Decimal Decimal::operator*(const Decimal& other) const {
  return {mantissa_ * other.mantissa_, exponent_ + other.exponent_};
}

}  // namespace supertile
