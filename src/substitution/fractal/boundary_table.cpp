#include "substitution/fractal/boundary_table.hpp"

#include "substitution/fractal/boundary_states.hpp"

namespace supertile {

BoundaryTable::BoundaryTable(const Geometry& geometry) : wholes_(geometry.shapes.size()), rows_(1) {
  constexpr std::size_t kMostStates = 20'000;
  if (!geometry.attractors) return;
  BoundaryStates states(geometry, false);
  for (std::size_t tile = 0; tile < wholes_.size(); ++tile) {
    if (BoundaryStates::covers(geometry, tile)) wholes_[tile] = states.whole(tile);
  }
  for (State state = 1; state < states.size(); ++state) {
    if (states.size() > kMostStates) {
      wholes_.assign(wholes_.size(), std::nullopt);
      return;
    }
    Row row{states.tileIn(state), {}, states.pointOf(state)};
    for (std::size_t i = 0; i < geometry.children[directedTile(row.tile)].size(); ++i)
      row.next.push_back(states.next(state, i));
    rows_.push_back(std::move(row));
  }
  merge();
  centrePoints(geometry);
}

void BoundaryTable::merge() {
  // Moore's method: classes are split until the children of their members agree.
  std::vector<State> classes(rows_.size(), 1);
  classes[kInside] = kInside;
  std::size_t count = 0;
  for (std::size_t before = 1; count != before;) {
    before = count;
    std::map<std::vector<std::size_t>, State> known;
    std::vector<State> split(rows_.size(), kInside);
    for (std::size_t state = 1; state < rows_.size(); ++state) {
      std::vector<std::size_t> marks{rows_[state].tile, classes[state]};
      for (const State next : rows_[state].next) marks.push_back(classes[next]);
      split[state] = known.try_emplace(marks, static_cast<State>(known.size() + 1)).first->second;
    }
    count = known.size();
    classes = std::move(split);
  }
  std::vector<Row> merged(count + 1);
  for (std::size_t state = 1; state < rows_.size(); ++state) {
    Row& row = merged[classes[state]] = rows_[state];
    for (State& next : row.next) next = classes[next];
  }
  rows_ = std::move(merged);
  for (std::optional<State>& whole : wholes_) {
    if (whole) whole = classes[*whole];
  }
}

void BoundaryTable::centrePoints(const Geometry& geometry) {
  // Each round takes the most central of the children's points, which are on the boundary too.
  for (int round = 0; round < 8; ++round) {
    for (std::size_t state = 1; state < rows_.size(); ++state) {
      Row& row = rows_[state];
      Polygon points;
      for (std::size_t i = 0; i < row.next.size(); ++i) {
        if (row.next[i] != kInside)
          points.push_back(
              geometry.children[directedTile(row.tile)][i].place(rows_[row.next[i]].point));
      }
      const Vec middle = boundsOf(points).middle();
      points.push_back(row.point);
      row.point = *std::min_element(points.begin(), points.end(), [&](Vec a, Vec b) {
        return length(a - middle) < length(b - middle);
      });
    }
  }
}

}  // namespace supertile
