#pragma once

#include <gmpxx.h>

#include <vector>

#include "math/real.hpp"

namespace supertile {

/// Numbers that are to be recognised are worked out with this many bits. The last 200 may be wrong.
constexpr Bits kRelationBits = 768;

/// Whole numbers, not all 0, whose products with the values add up to 0. Empty if there are none
/// with up to 14 bits each, or more among few values. They are found with some of the bits, and
/// must hold for the rest.
std::vector<mpz_class> integerRelation(const std::vector<Real>& values);

}  // namespace supertile
