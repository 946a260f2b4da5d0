#pragma once

#include "curve/search/order_space.hpp"

namespace supertile {

/// The rule of a search, which is reordered in place. What the seed does not use is set aside, so
/// that a candidate costs no more for the patches and tiles around it.
class WorkingRule {
 public:
  WorkingRule(Rule rule, std::size_t seed);

  /// With no other patch than the seed, and one child for each tile that the seed does not reach.
  [[nodiscard]] const Rule& narrowed() const { return rule_; }
  /// In `narrowed`.
  [[nodiscard]] std::size_t seed() const { return std::min(seed_, rule_.tiles.size()); }

  /// Starts from the order that the rule came with.
  void reorder(const Orders& orders);
  /// The whole rule in the present order, with the seed as its default.
  [[nodiscard]] std::string text(std::size_t number, const std::optional<TilePath>& anchor);

 private:
  /// Goes from the whole rule to the narrowed one, or back.
  void swapUnused();

  Rule rule_;
  std::size_t seed_;
  std::string name_;
  std::vector<TilePath> anchors_;
  /// By narrowed seed: the original pieces where the search reaches, and else those set aside.
  std::vector<std::vector<Placement>> pieces_;
  std::vector<bool> reached_;  ///< By tile.
  std::vector<Patch> patchesAside_;
};

}  // namespace supertile
