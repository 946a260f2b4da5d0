#pragma once

#include <gmpxx.h>

#include <functional>
#include <vector>

#include "substitution/geometry.hpp"

namespace supertile {

/// From the numbers of descendants by tile, those one level further down.
std::vector<mpz_class> nextCounts(const Geometry& geometry, const std::vector<mpz_class>& counts);

/// The number of tiles of a seed at a level.
mpz_class tileCount(const Geometry& geometry, std::size_t seed, int level);

/// The deepest level at which a seed has at most `most` tiles, or -1 if it has more at level 0.
int deepestLevelWithin(const Geometry& geometry, std::size_t seed, long most);

/// Steps through the tiles of a seed at one level, in visiting order, in memory that grows with the
/// level alone.
class TileCursor {
 public:
  /// Starts after `skipped` tiles, without visiting them.
  TileCursor(const Geometry& geometry, std::size_t seed, int level, const mpz_class& skipped = 0);

  [[nodiscard]] bool done() const { return stack_.empty(); }
  void advance();
  /// To the tile with those positions, from 0, of which the first `unchanged` are as now.
  void moveTo(const std::vector<std::size_t>& path, std::size_t unchanged);

  /// The tile, placed in the seed's coordinates.
  [[nodiscard]] const Placed<double>& tile() const { return stack_.back().tile; }
  [[nodiscard]] Vec centroid() const { return tile().place(geometry_.leaf(tile().kind).centroid); }
  /// The position in the seed, then in each supertile on the way down, from 1.
  [[nodiscard]] TilePath path() const;
  /// One step of that path, from 0.
  [[nodiscard]] std::size_t indexAt(std::size_t depth) const { return stack_[depth].index; }
  [[nodiscard]] DirectedTile kindAt(std::size_t depth) const { return stack_[depth].tile.kind; }
  /// How many steps of the path are those of the tile before. 0 at the start.
  [[nodiscard]] std::size_t unchanged() const { return unchanged_; }

 private:
  struct Step {
    std::size_t index = 0;
    Placed<double> tile;
  };

  [[nodiscard]] const std::vector<Placed<double>>& nextChoices() const;
  void push(std::size_t index);

  const Geometry& geometry_;
  std::size_t seed_;
  std::size_t levels_;
  std::vector<Step> stack_;
  std::size_t unchanged_ = 0;
};

/// Passes on the same centroids several times as fast, in order: those of one supertile at a time,
/// with the map that places them. The last bit of one may differ.
void forEachBatchOfCentroids(const Geometry& geometry, std::size_t seed, int level,
                             const std::function<void(const Transform&, const Polygon&)>& visit);

/// The vertices of the level-n approximant, all at once.
Polygon approximant(const Geometry& geometry, std::size_t seed, int level);

}  // namespace supertile
