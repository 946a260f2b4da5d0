#pragma once

#include <mpreal.h>

namespace supertile {

/// A binary floating-point number of any precision. A result has the precision of its most precise
/// operand, so every computation starts from values made with an explicit number of bits.
using Real = mpfr::mpreal;

/// A precision, in bits.
using Bits = mpfr_prec_t;

inline double toDouble(double value) { return value; }
inline double toDouble(const Real& value) { return value.toDouble(); }

/// The base-2 logarithm of the magnitude, also where a double would overflow. -inf for zero.
inline double log2Of(const Real& value) {
  long exponent = 0;
  const double mantissa = mpfr_get_d_2exp(&exponent, value.mpfr_srcptr(), MPFR_RNDN);
  return std::log2(std::abs(mantissa)) + static_cast<double>(exponent);
}

}  // namespace supertile
