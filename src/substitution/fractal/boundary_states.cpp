#include "substitution/fractal/boundary_states.hpp"

namespace supertile {

BoundaryStates::BoundaryStates(const Geometry& geometry, const NeighbourGraph& graph, bool points)
    : geometry_(geometry), graph_(graph), points_(points), below_(graph_.pairs.size()) {
  stateOf({});
}

bool BoundaryStates::covers(const Geometry& geometry, std::size_t tile) {
  return geometry.attractors && geometry.attractors->neighbours.decided &&
         geometry.attractors->surrounded[tile];
}

BoundaryStates::State BoundaryStates::stateOf(Pairs pairs) {
  std::sort(pairs.begin(), pairs.end());
  pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
  const auto [entry, isNew] = states_.try_emplace(pairs, static_cast<State>(sets_.size()));
  if (isNew) {
    sets_.push_back(std::move(pairs));
    next_.emplace_back();
  }
  return entry->second;
}

BoundaryStates::State BoundaryStates::whole(std::size_t tile) {
  // A boundary has no isolated points, so its stretches are all of it.
  Pairs pairs;
  for (std::uint32_t pair = 0; pair < graph_.pairs.size(); ++pair) {
    if (graph_.pairs[pair].first == tile && graph_.isStretch(pair)) pairs.push_back(pair);
  }
  return stateOf(std::move(pairs));
}

const std::vector<BoundaryStates::Pairs>& BoundaryStates::below(std::uint32_t pair) {
  std::vector<Pairs>& lists = below_[pair];
  if (!lists.empty()) return lists;
  const TilePair& tiles = graph_.pairs[pair];
  for (const Placed<double>& child : geometry_.children[directedTile(tiles.first)]) {
    const Transform back = child.place.inverse() * tiles.place;
    Pairs& list = lists.emplace_back();
    for (const Placed<double>& other : geometry_.children[directedTile(tiles.second)]) {
      const auto found =
          graph_.pairs.find({tileOf(child.kind), tileOf(other.kind), back * other.place});
      if (found && (points_ || graph_.isStretch(*found))) list.push_back(*found);
    }
  }
  return lists;
}

BoundaryStates::State BoundaryStates::next(State state, std::size_t child) {
  if (state == kInside) return kInside;
  if (next_[state].empty()) {
    std::vector<Pairs> lists(geometry_.children[directedTile(tileIn(state))].size());
    for (const std::uint32_t pair : sets_[state]) {
      const std::vector<Pairs>& own = below(pair);
      for (std::size_t i = 0; i < lists.size(); ++i)
        lists[i].insert(lists[i].end(), own[i].begin(), own[i].end());
    }
    std::vector<State> states;
    states.reserve(lists.size());
    for (Pairs& list : lists) states.push_back(stateOf(std::move(list)));
    next_[state] = std::move(states);
  }
  return next_[state][child];
}

Vec BoundaryStates::pointOf(State state) {
  Transform place;
  std::uint32_t pair = sets_[state].front();
  while (scaleOf(place) > 1e-12) {
    const std::vector<Pairs>& lists = below(pair);
    const auto found =
        std::find_if(lists.begin(), lists.end(), [](const Pairs& list) { return !list.empty(); });
    if (found == lists.end()) break;
    const auto child = static_cast<std::size_t>(found - lists.begin());
    place = place * geometry_.children[directedTile(graph_.pairs[pair].first)][child].place;
    pair = found->front();
  }
  return place(geometry_.shapes[graph_.pairs[pair].first].centroid);
}

}  // namespace supertile
