#include "curve/touch_finder.hpp"

#include <set>

#include "math/quasi_random.hpp"
#include "substitution/validation.hpp"

namespace supertile {
namespace {

std::optional<Vec> touchOfPolygons(const Polygon& outline, const Transform& place) {
  // Generous, so that rules in rounded decimals get the same answer as exact ones.
  const double tolerance = length(boundsOf(outline).size()) * std::min(1e-4, scaleOf(place) / 50);
  const Polygon copy = transformed(outline, place);
  // The copy lies inside, so if they touch at all, they do at a vertex of one of them.
  for (const auto& [vertices, edges] : {std::pair{&copy, &outline}, {&outline, &copy}}) {
    for (const Vec p : *vertices) {
      if (distanceToBoundary(*edges, p) <= tolerance) return p;
    }
  }
  return std::nullopt;
}

/// Without the neighbour graph: a point in or near the copy's hull that is not in the tile.
std::optional<Vec> touchBySamples(const Geometry& geometry, std::size_t tile,
                                  const Transform& place) {
  constexpr int kSamples = 400;
  const Polygon& hull = geometry.attractors->hulls[tile];
  const double margin = length(boundsOf(hull).size()) / 8;
  for (int sample = 1; sample <= kSamples; ++sample) {
    const Vec p = quasiRandomPoint(boundsOf(hull).grown(margin), sample);
    if (nearConvex(hull, p, margin) && !tileHolds(geometry, directedTile(tile), place(p)))
      return place(p);
  }
  return std::nullopt;
}

/// The place in the rule's list of the child that is visited at `position`, both from 0.
std::size_t listedChild(const Geometry& geometry, DirectedTile kind, std::size_t position) {
  return isReversed(kind) ? geometry.children[kind].size() - 1 - position : position;
}

}  // namespace

TouchFinder::TouchFinder(const Geometry& geometry, std::size_t tile)
    : geometry_(geometry), tile_(tile) {
  if (geometry.shapes[tile].fractal && BoundaryStates::covers(geometry, tile))
    whole_ = states_.emplace(geometry, true).whole(tile);
}

BoundaryStates::State TouchFinder::stateAt(const TilePath& path, BoundaryStates& states) const {
  BoundaryStates::State state = whole_;
  DirectedTile kind = directedTile(tile_);
  for (const int step : path) {
    const auto position = static_cast<std::size_t>(step - 1);
    state = states.next(state, listedChild(geometry_, kind, position));
    kind = geometry_.children[kind][position].kind;
  }
  return state;
}

std::optional<Vec> TouchFinder::touch(const TilePath& path) {
  const Transform place = follow(geometry_, tile_, path).place;
  const Shape<double>& shape = geometry_.shapes[tile_];
  if (!shape.fractal) return touchOfPolygons(shape.outline, place);
  if (!states_) return touchBySamples(geometry_, tile_, place);
  const BoundaryStates::State state = stateAt(path, *states_);
  if (state == BoundaryStates::kInside) return std::nullopt;
  return place(states_->pointOf(state));
}

bool TouchFinder::isInner(const TilePath& path) {
  return states_ ? stateAt(path, *states_) == BoundaryStates::kInside : !touch(path);
}

TilePath TouchFinder::deepInnerCopy() {
  constexpr std::size_t kMostReached = 100'000;
  if (!states_) return {};
  struct Reached {
    Placed<double> tile;
    BoundaryStates::State state = 0;
    TilePath path;
  };
  std::vector<Reached> reached{{{directedTile(tile_), {}}, whole_, {}}};
  std::set<std::tuple<BoundaryStates::State, std::size_t, bool, long, long>> seen;
  for (std::size_t at = 0; at < reached.size() && reached.size() < kMostReached; ++at) {
    const Reached parent = reached[at];
    if (parent.path.size() == kLongestAnchor) break;
    const std::vector<Placed<double>>& children = geometry_.children[parent.tile.kind];
    for (std::size_t i = 0; i < children.size(); ++i) {
      Reached child{{children[i].kind, parent.tile.place * children[i].place},
                    states_->next(parent.state, listedChild(geometry_, parent.tile.kind, i)),
                    parent.path};
      child.path.push_back(static_cast<int>(i) + 1);
      if (child.state == BoundaryStates::kInside && isCopyOf(tile_, child.tile)) return child.path;
      const Vec axis = child.tile.place.axis * (1e5 / scaleOf(child.tile.place));
      if (seen.emplace(child.state, tileOf(child.tile.kind), child.tile.place.mirrored,
                       std::lround(axis.x), std::lround(axis.y))
              .second)
        reached.push_back(std::move(child));
    }
  }
  return {};
}

}  // namespace supertile
