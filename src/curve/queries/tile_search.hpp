#pragma once

#include <array>

#include "curve/approximant.hpp"
#include "curve/queries/local_box.hpp"
#include "curve/queries/tile_counts.hpp"
#include "curve/queries/tile_pairs.hpp"

namespace supertile {

/// Which tiles of a level are wanted. Indices count from 0.
struct TileFilter {
  mpz_class first;
  std::optional<mpz_class> end{};
  /// Two opposite corners of a box that they must meet.
  std::optional<std::array<Point<mpq_class>, 2>> box{};
  bool neighbours = false;  ///< Whether to find the tiles that share an edge with each.
};

/// Steps through the tiles that pass a filter, in visiting order. It opens only the supertiles that
/// may hold one, and hands each one's neighbours down to its children.
class TileSearch {
 public:
  /// The model must outlive it. Throws InputError as TilePairs does.
  TileSearch(const Model& model, std::size_t seed, int level, TileFilter filter);

  /// Moves to the next tile, which at first is the first. Returns false if there is none.
  bool next();

  [[nodiscard]] const TileCursor& cursor() const { return cursor_; }
  [[nodiscard]] const mpz_class& index() const { return tile_.first; }
  /// The indices of the tile's neighbours, rising. They need not pass the filter.
  [[nodiscard]] std::vector<mpz_class> neighbours() const;

 private:
  struct Neighbour {
    TilePairs::Pair pair = 0;
    mpz_class offset;  ///< From the first index of the supertile beside it to its own.
  };
  /// A supertile, or above level 0 the seed.
  struct Node {
    int level = -1;
    DirectedTile kind = 0;
    mpz_class first;  ///< The index of its first tile.
    LocalBox box{};
    std::vector<Neighbour> neighbours{};
    std::size_t nextPiece = 0;
  };

  [[nodiscard]] const std::vector<Placed<double>>& piecesOf(const Node& node) const;
  /// Moves `nextPiece` on to the first that may hold a wanted tile. Returns whether there is one.
  bool seekPiece(Node& node);
  Node enterPiece(const Node& node);
  void findNeighbours(const Node& parent, Node& child);

  const Model& model_;
  std::size_t seed_;
  int level_;
  TileFilter filter_;
  TileCounts counts_;
  std::optional<TilePairs> pairs_;
  std::optional<ExactTiles> exact_;
  std::vector<Node> open_;  ///< Those ancestors of the tile that have more to give.
  std::vector<std::size_t> path_;
  Node tile_;
  TileCursor cursor_;
  std::size_t unchanged_ = 0;  ///< How many steps of the path are still the cursor's.
};

}  // namespace supertile
