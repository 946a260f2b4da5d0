#pragma once

#include <cstddef>
#include <vector>

#include "math/real.hpp"

namespace supertile {

/// A polynomial with rounded coefficients. It knows how large the terms were that each is the sum
/// of, and so can tell a small value from a zero that rounding has missed.
class Polynomial {
 public:
  explicit Polynomial(const Real& constant);
  /// The polynomial x.
  static Polynomial variable(Bits bits);

  [[nodiscard]] std::size_t degree() const { return terms_.size() - 1; }
  [[nodiscard]] const Real& coefficient(std::size_t power) const { return terms_[power].value; }

  Polynomial operator-() const;
  Polynomial operator+(const Polynomial& other) const;
  Polynomial operator*(const Polynomial& other) const;
  [[nodiscard]] Polynomial derivative() const;
  /// Rounded to `bits`, and without the terms that are zero as far as the first `trusted` bits go.
  [[nodiscard]] Polynomial cleaned(Bits bits, Bits trusted) const;

  /// The value, at the precision of `x`.
  Real operator()(const Real& x) const;
  /// The sign of the value, or 0 if it is zero as far as the first `trusted` bits go.
  [[nodiscard]] int signAt(const Real& x, Bits trusted) const;

 private:
  struct Term {
    Real value;
    Real size;  ///< What the value would be if nothing had cancelled.
  };

  std::vector<Term> terms_;  ///< From the constant one up.
};

/// The real root nearest to `guess`, to the precision of `guess`. The coefficients are right to
/// `accuracy` bits. Throws InputError if there is none, or if two are equally near.
Real nearestRoot(const Polynomial& polynomial, const Real& guess, Bits accuracy);

}  // namespace supertile
