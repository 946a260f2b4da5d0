#pragma once

#include <string>

#include "math/decimal.hpp"

namespace supertile {

/// Writes numbers correctly rounded to a number of decimal places, with halves going away from
/// zero.
class DecimalPlaces {
 public:
  /// The numbers may have detail down to 2^-`detailBits` that decides which way they round.
  DecimalPlaces(long places, Bits detailBits);

  /// The numbers must be right to within 2^-bits().
  [[nodiscard]] Bits bits() const { return bits_; }
  std::string operator()(const Real& value) const;

 private:
  long places_;
  Bits bits_;
  Real scale_;
  Real half_;  ///< And a little more, so that a half which was computed inexactly is still one.
};

}  // namespace supertile
