#include "curve/search/working_rule.hpp"

#include <fmt/format.h>

#include "substitution/matrix.hpp"
#include "substitution/rule_writer.hpp"

namespace supertile {

WorkingRule::WorkingRule(Rule rule, std::size_t seed)
    : rule_(std::move(rule)), seed_(seed), name_(rule_.name), reached_(rule_.tiles.size()) {
  for (const std::size_t tile : reachableFrom(rule_, tilesOfSeed(rule_, seed)))
    reached_[tile] = true;
  for (std::size_t index = 0; index < rule_.tiles.size(); ++index) {
    const Prototile& tile = rule_.tiles[index];
    anchors_.push_back(tile.anchor);
    pieces_.push_back(reached_[index] ? tile.children : std::vector{tile.children.front()});
  }
  if (seed < rule_.tiles.size()) {
    rule_.defaultSeed = rule_.tiles[seed].name;
  } else {
    const Patch& patch = patchesAside_.emplace_back(rule_.patches[seed - rule_.tiles.size()]);
    rule_.defaultSeed = patch.name;
    pieces_.push_back(patch.tiles);
  }
  swapUnused();
}

void WorkingRule::swapUnused() {
  rule_.patches.swap(patchesAside_);
  for (std::size_t tile = 0; tile < rule_.tiles.size(); ++tile) {
    if (!reached_[tile]) rule_.tiles[tile].children.swap(pieces_[tile]);
  }
}

void WorkingRule::reorder(const Orders& orders) {
  for (std::size_t group = 0; group < orders.size(); ++group) {
    if (orders[group].empty()) continue;
    std::vector<Placement>& placements = rule_.piecesOf(group);
    placements.clear();
    for (const Visit& visit : orders[group]) {
      Placement& next = placements.emplace_back(pieces_[group][visit.child]);
      next.reverse = next.reverse != visit.flipped;
    }
  }
}

std::string WorkingRule::text(std::size_t number, const std::optional<TilePath>& anchor) {
  rule_.name = fmt::format("{}, order {}", name_, number);
  for (std::size_t tile = 0; tile < rule_.tiles.size(); ++tile)
    rule_.tiles[tile].anchor = reached_[tile] ? TilePath{} : anchors_[tile];
  if (anchor) rule_.tiles[seed_].anchor = *anchor;
  swapUnused();
  if (seed_ >= rule_.tiles.size()) rule_.piecesOf(seed_) = patchesAside_.front().tiles;
  dropLostAnchors(rule_);
  std::string text = writeRule(rule_);
  swapUnused();
  return text;
}

}  // namespace supertile
