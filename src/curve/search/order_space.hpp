#pragma once

#include <functional>
#include <optional>

#include "curve/search/orders.hpp"
#include "substitution/geometry.hpp"

namespace supertile {

/// One child as the rule file has it, and whether its direction is to be flipped.
struct Visit {
  std::size_t child = 0;
  bool flipped = false;
};

/// By Rule::seedIndex, a new order for a tile's children or a patch's tiles; empty keeps the old
/// one.
using Orders = std::vector<std::vector<Visit>>;

/// Enumerates the orders that could be continuous or closed, as wanted.
///
/// Where a curve starts and ends depends only on the first and last child of each tile, so those
/// are chosen first. Each choice narrows every tile's start and end to a descendant, and in the end
/// to a point. It is kept only if each tile still has a way through its children from the end of
/// one to the start of the next. Then the ways are combined.
class OrderSpace {
 public:
  /// `tick` is called often, and `take` for each candidate. The search ends when one returns false.
  OrderSpace(const Rule& rule, std::size_t seed, CurveProperties wanted,
             std::function<bool(const SearchProgress&)> tick,
             std::function<bool(const Orders&)> take);

  /// Returns whether it came to the end.
  bool run();

 private:
  /// Where a child's curve can start and end: its own two regions, in its parent's coordinates.
  using Doors = std::vector<std::array<Polygon, 2>>;
  struct Ends {
    Visit first;
    Visit last;
  };

  [[nodiscard]] const std::vector<Placed<double>>& piecesOf(std::size_t group) const;
  [[nodiscard]] Polygon startRegion(Placed<double> tile) const;
  [[nodiscard]] Doors doorsOf(std::size_t group) const;
  [[nodiscard]] bool touch(const Polygon& a, const Polygon& b) const;
  [[nodiscard]] bool canFollow(std::size_t group, const Doors& doors, Visit from, Visit to) const;
  [[nodiscard]] std::vector<Ends> endChoices(std::size_t group) const;
  bool step();
  bool feasible(std::size_t decided);
  void chooseEnds(std::size_t at, double from, double extent);
  /// Calls `onWay` for each way through the group's children, until it returns false. Returns false
  /// then.
  bool forEachWay(std::size_t group, const std::function<bool()>& onWay);
  bool extend(std::size_t group, const Doors& doors, std::vector<bool>& used,
              const std::function<bool()>& onWay);
  bool combineWays(std::size_t at);

  Geometry geometry_;
  std::size_t seed_;
  CurveProperties wanted_;
  std::function<bool(const SearchProgress&)> tick_;
  std::function<bool(const Orders&)> take_;
  double tolerance_;
  std::vector<std::size_t> groups_;  ///< The seed and its descendants.
  std::vector<std::optional<Ends>> ends_;
  Orders orders_;
  SearchProgress progress_;
  bool stopped_ = false;
};

}  // namespace supertile
