#include "math/decimal_places.hpp"

#include <algorithm>

namespace supertile {
namespace {

/// A number that is nearer to a half than this many bits below all its detail is taken for one.
constexpr Bits kTieBits = 80;
/// Between that distance and the numbers' own error.
constexpr Bits kErrorBits = 16;

Bits bitsOfPlaces(long places) {
  return static_cast<Bits>(toLog2(static_cast<double>(places))) + 1;
}

}  // namespace

DecimalPlaces::DecimalPlaces(long places, Bits detailBits)
    : places_(places),
      bits_(std::max(bitsOfPlaces(places), detailBits) + kTieBits + kErrorBits),
      scale_(Decimal(1, places).toReal(bitsOfPlaces(places) + 1)),
      half_(Real(0.5, bits_) + mpfr::ldexp(scale_, kErrorBits - bits_)) {}

std::string DecimalPlaces::operator()(const Real& value) const {
  const Real scaled = mpfr::abs(value) * scale_ + half_;
  mpz_class whole;
  mpfr_get_z(whole.get_mpz_t(), scaled.mpfr_srcptr(), MPFR_RNDZ);
  if (value < 0) whole = -whole;
  return Decimal(std::move(whole), -places_).toString();
}

}  // namespace supertile
