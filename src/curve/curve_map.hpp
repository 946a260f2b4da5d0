#pragma once

#include "curve/cantor.hpp"
#include "curve/model.hpp"
#include "math/decimal.hpp"

namespace supertile {

/// F(t), to within 2^-bits in the seed's units (Steps 6 and 7).
Point<Real> curveAt(const Model& model, const CantorSet& cantor, std::size_t seed,
                    const mpq_class& t, Bits bits);

/// One tile of a level.
struct Address {
  TilePath path;    ///< As TileCursor's.
  mpz_class index;  ///< From 1.
  /// The tile, with the point that was looked for at the origin, in the tile's own units.
  Placed<double> around;
};

/// The first tile of the level that holds the point. Absent if the seed does not.
std::optional<Address> locate(const Model& model, std::size_t seed, int level,
                              const Point<Real>& point);

/// The precision that `locate` needs of its point.
Bits bitsToLocate(const Model& model, int level);

}  // namespace supertile
