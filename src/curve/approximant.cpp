#include "curve/approximant.hpp"

namespace supertile {
namespace {

using Counts = std::vector<mpz_class>;

/// By tile, the descendants one level further down.
Counts nextCounts(const Geometry& geometry, const Counts& counts) {
  Counts next(counts.size());
  for (std::size_t tile = 0; tile < counts.size(); ++tile) {
    for (const Placed<double>& child : geometry.children[kindOf(tile)]) {
      next[tile] += counts[tileOf(child.kind)];
    }
  }
  return next;
}

}  // namespace

mpz_class tileCount(const Geometry& geometry, std::size_t seed, int level) {
  Counts counts(geometry.shapes.size(), 1);
  for (int depth = 0; depth < level; ++depth) counts = nextCounts(geometry, counts);
  mpz_class total;
  for (const Placed<double>& tile : geometry.seeds[seed]) total += counts[tileOf(tile.kind)];
  return total;
}

TileCursor::TileCursor(const Geometry& geometry, std::size_t seed, int level,
                       const mpz_class& skipped)
    : geometry_(geometry), seed_(seed), levels_(static_cast<std::size_t>(level) + 1) {
  // Counts are needed only up to the depth at which every supertile is too large to skip.
  std::vector<Counts> counts{Counts(geometry.shapes.size(), 1)};
  while (counts.size() < levels_ &&
         *std::min_element(counts.back().begin(), counts.back().end()) <= skipped) {
    counts.push_back(nextCounts(geometry, counts.back()));
  }
  mpz_class left = skipped;
  while (stack_.size() < levels_) {
    const Counts& sizes = counts[std::min(levels_ - stack_.size(), counts.size()) - 1];
    const std::vector<Placed<double>>& choices = nextChoices();
    std::size_t index = 0;
    for (; index < choices.size() && sizes[tileOf(choices[index].kind)] <= left; ++index) {
      left -= sizes[tileOf(choices[index].kind)];
    }
    if (index == choices.size()) return;  // Past the seed's last tile; the stack is still empty.
    push(index);
  }
}

const std::vector<Placed<double>>& TileCursor::nextChoices() const {
  return stack_.empty() ? geometry_.seeds[seed_] : geometry_.children[tile().kind];
}

void TileCursor::push(std::size_t index) {
  const Placed<double>& choice = nextChoices()[index];
  stack_.push_back(
      {index, {choice.kind, stack_.empty() ? choice.place : tile().place * choice.place}});
}

void TileCursor::advance() {
  while (!stack_.empty()) {
    const std::size_t next = stack_.back().index + 1;
    stack_.pop_back();
    if (next == nextChoices().size()) continue;
    push(next);
    while (stack_.size() < levels_) push(0);
    return;
  }
}

TilePath TileCursor::path() const {
  TilePath path;
  for (const Step& step : stack_) path.push_back(static_cast<int>(step.index) + 1);
  return path;
}

Polygon approximant(const Geometry& geometry, std::size_t seed, int level) {
  Polygon points;
  for (TileCursor cursor(geometry, seed, level); !cursor.done(); cursor.advance()) {
    points.push_back(cursor.centroid());
  }
  return points;
}

}  // namespace supertile
