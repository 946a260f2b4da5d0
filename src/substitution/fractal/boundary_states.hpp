#pragma once

#include <map>

#include "substitution/fractal/attractors.hpp"

namespace supertile {

/// Tells which descendants of a tile lie on its boundary. The boundary is where the tile could
/// touch a neighbour, so the state of a descendant is the set of pairs that it makes with the
/// descendants of all possible neighbours. States are worked out as they are asked for.
class BoundaryStates {
 public:
  using State = std::uint32_t;
  /// Of a descendant that is off the boundary.
  static constexpr State kInside = 0;

  /// Unless `points` count, a descendant that has only points on the boundary is inside.
  BoundaryStates(const Geometry& geometry, bool points)
      : BoundaryStates(geometry, geometry.attractors->neighbours, points) {}
  BoundaryStates(const Geometry& geometry, const NeighbourGraph& graph, bool points);

  /// Whether the neighbour graph shows all of the tile's boundary.
  static bool covers(const Geometry& geometry, std::size_t tile);

  /// Of a tile that is covered.
  State whole(std::size_t tile);
  /// Children count as the rule lists them, whatever the direction of a visit.
  State next(State state, std::size_t child);
  [[nodiscard]] std::size_t size() const { return sets_.size(); }
  /// For any state but kInside.
  [[nodiscard]] std::size_t tileIn(State state) const {
    return graph_.pairs[sets_[state].front()].first;
  }
  /// A point of the boundary, in the coordinates of a descendant in that state.
  Vec pointOf(State state);

  using Pairs = std::vector<std::uint32_t>;
  /// By the child of the pair's first tile, the pairs that it makes with those of the second.
  const std::vector<Pairs>& below(std::uint32_t pair);

 private:
  State stateOf(Pairs pairs);

  const Geometry& geometry_;
  const NeighbourGraph& graph_;
  bool points_;
  std::vector<Pairs> sets_;
  std::map<Pairs, State> states_;
  std::vector<std::vector<State>> next_;
  std::vector<std::vector<Pairs>> below_;
};

}  // namespace supertile
