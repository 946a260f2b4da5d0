#pragma once

#include <gmpxx.h>

#include <vector>

#include "curve/exact_ends.hpp"
#include "curve/model.hpp"

namespace supertile {

/// A disc around the view, from 2 to 512 times as wide. Its radius is a power of 256 and its centre
/// is on a grid, so it stays the same for many frames, yet depends on nothing but the view.
struct Focus {
  long log2Radius = 0;
  mpz_class column;  ///< The centre, in quarters of the radius.
  mpz_class row;

  bool operator==(const Focus&) const = default;
  [[nodiscard]] Point<Real> center(Bits bits) const;
};

/// The supertiles from which a picture is cut: a seed, or one supertile of a plane set.
struct Root {
  std::size_t seed = 0;
  TilePath anchor;     ///< If not empty, its fixed point is moved to the origin.
  int expansions = 0;  ///< The seed is enlarged by the expansion to this power.

  bool operator==(const Root&) const = default;
};

/// The supertiles that reach a focus, followed in arbitrary precision until they are small enough
/// for doubles to take over. It does not depend on the level.
class Descent {
 public:
  static constexpr std::size_t kCulled = 0;

  struct Node {
    Kind kind = 0;
    int generation = -1;  ///< 0 for the seed's tiles; -1 for the node that holds them.
    Point<Real> eye;      ///< The centre of the focus in the tile's own coordinates.
    Transform turn;       ///< From the tile's own directions to those of the view.
    std::vector<std::size_t> children;  ///< Indices of nodes, or kCulled.
  };

  Descent(const Model& model, Root root, Focus focus);

  [[nodiscard]] const Root& root() const { return root_; }
  [[nodiscard]] const Focus& focus() const { return focus_; }
  /// The first holds the seed's tiles. Empty if the seed is far off or too small to see.
  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
  /// The generation at which doubles take over.
  [[nodiscard]] int lastGeneration() const { return lastGeneration_; }
  /// The base-2 logarithm of the focus's radius in the coordinates of a generation's tiles.
  [[nodiscard]] double log2Radius(int generation) const;

  [[nodiscard]] const ExactGeometry& exact() const { return exact_; }
  [[nodiscard]] ExactEnds& ends() const { return ends_; }

  template <class T>
  [[nodiscard]] const std::vector<Placed<T>>& childrenOf(const GeometryOf<T>& geometry,
                                                         const Node& node) const {
    return node.generation < 0 ? geometry.seeds[root_.seed] : geometry.children[node.kind];
  }

 private:
  void descend();

  const Model& model_;
  Root root_;
  Focus focus_;
  int lastGeneration_ = 0;
  const ExactGeometry& exact_;
  mutable ExactEnds ends_;
  std::vector<Node> nodes_;
};

}  // namespace supertile
