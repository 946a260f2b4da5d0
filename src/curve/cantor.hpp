#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <memory>
#include <vector>

#include "substitution/geometry.hpp"

namespace supertile {

/// Whether tiles' own `intervals` count.
enum class CantorKind : std::uint8_t { Rule, Theorem };

struct Interval {
  mpq_class from;
  mpq_class to;

  /// The point the share `t` of the way through.
  [[nodiscard]] mpq_class at(const mpq_class& t) const { return from + (to - from) * t; }
};

/// How far along the curve a parameter is: at the end of a tile, plus a share of the step to the
/// next one among its parent's children.
struct Progress {
  TilePath path;  ///< Starts with the position among the seed's tiles.
  mpq_class share;
};

/// The construction of the Cantor set of one seed (Steps 1 to 5).
///
/// Where Step 1 asks for a power k of the rule, tiles of the levels in between get the stretch from
/// their first descendant's interval to their last's, so that levels always count the rule itself.
class CantorSet {
 public:
  /// Throws InputError if an interval that counts is not a fraction.
  CantorSet(const Rule& rule, const Geometry& geometry, std::size_t seed, CantorKind kind);

  /// The intervals of the seed's tiles.
  [[nodiscard]] const std::vector<Interval>& ofSeed() const { return ofSeed_; }
  /// Those of the children of a tile of `level`, as parts of its own.
  [[nodiscard]] const std::vector<Interval>& ofChildren(DirectedTile kind, std::size_t level) const;
  /// The interval of the tile that a path such as TileCursor's leads to.
  [[nodiscard]] Interval intervalOf(const TilePath& path) const;
  /// Follows `t` down to `level`, or to the gap of the Cantor set that holds it.
  [[nodiscard]] Progress find(mpq_class t, int level) const;

 private:
  class Tables;

  const Geometry& geometry_;
  std::size_t seed_;
  std::vector<Interval> ofSeed_;
  std::shared_ptr<Tables> tables_;
};

}  // namespace supertile
