#pragma once

#include <gmpxx.h>

#include "math/bounded_cache.hpp"
#include "substitution/geometry.hpp"

namespace supertile {

/// How many tiles come before each piece of a seed or of a supertile.
class TileCounts {
 public:
  using Starts = std::shared_ptr<const std::vector<mpz_class>>;

  /// The geometry must outlive it.
  explicit TileCounts(const Geometry& geometry);

  /// For some of the geometry's pieces, each cut `depth` more times. The total comes last.
  Starts startsOf(const std::vector<Placed<double>>& pieces, int depth);

 private:
  using Row = std::vector<mpz_class>;  ///< By tile, its descendants at one depth.

  const Row& rowAt(std::size_t depth);

  const Geometry& geometry_;
  double log2Growth_;
  // Deep rows are long, and are asked for one after another. So it keeps the first of each block of
  // depths, and all of one block.
  std::vector<Row> firstRows_;
  std::size_t blockNumber_ = 0;
  std::vector<Row> block_;
  BoundedCache<std::pair<const void*, int>, std::vector<mpz_class>> starts_;
};

}  // namespace supertile
