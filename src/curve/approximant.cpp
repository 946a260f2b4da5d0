#include "curve/approximant.hpp"

namespace supertile {
namespace {

using Counts = std::vector<mpz_class>;

/// Calls `visit` for `rows` rows of counts that start with `first`, the last row first. Rows can be
/// megabytes long, so where they do not all fit, the lower half is worked out twice.
template <class Visit>
void forEachRowBackwards(const Geometry& geometry, const Counts& first, std::size_t rows,
                         std::size_t rowBytes, Visit& visit) {
  constexpr std::size_t kMostBytes = std::size_t{64} << 20U;
  if (rows > 1 && rows * rowBytes > kMostBytes) {
    {
      Counts middle = first;
      for (std::size_t row = 0; row < rows / 2; ++row) middle = nextCounts(geometry, middle);
      forEachRowBackwards(geometry, middle, rows - rows / 2, rowBytes, visit);
    }
    return forEachRowBackwards(geometry, first, rows / 2, rowBytes, visit);
  }
  std::vector<Counts> all{first};
  while (all.size() < rows) all.push_back(nextCounts(geometry, all.back()));
  std::for_each(all.rbegin(), all.rend(), visit);
}

}  // namespace

Counts nextCounts(const Geometry& geometry, const Counts& counts) {
  Counts next(counts.size());
  for (std::size_t tile = 0; tile < counts.size(); ++tile) {
    for (const Placed<double>& child : geometry.children[directedTile(tile)]) {
      next[tile] += counts[tileOf(child.kind)];
    }
  }
  return next;
}

mpz_class tileCount(const Geometry& geometry, std::size_t seed, int level) {
  Counts counts(geometry.shapes.size(), 1);
  for (int depth = 0; depth < level; ++depth) counts = nextCounts(geometry, counts);
  mpz_class total;
  for (const Placed<double>& tile : geometry.seeds[seed]) total += counts[tileOf(tile.kind)];
  return total;
}

int deepestLevelWithin(const Geometry& geometry, std::size_t seed, long most) {
  Counts counts(geometry.shapes.size(), 1);
  for (int level = 0;; ++level, counts = nextCounts(geometry, counts)) {
    mpz_class total;
    for (const Placed<double>& tile : geometry.seeds[seed]) total += counts[tileOf(tile.kind)];
    if (total > most) return level - 1;
  }
}

TileCursor::TileCursor(const Geometry& geometry, std::size_t seed, int level,
                       const mpz_class& skipped)
    : geometry_(geometry), seed_(seed), levels_(static_cast<std::size_t>(level) + 1) {
  // Counts are needed only up to the depth at which every supertile is too large to skip.
  const Counts ones(geometry.shapes.size(), 1);
  Counts top = ones;
  std::size_t rows = 1;
  for (; rows < levels_ && *std::min_element(top.begin(), top.end()) <= skipped; ++rows)
    top = nextCounts(geometry, top);
  std::size_t rowBytes = 0;
  for (const mpz_class& count : top) rowBytes += 48 + mpz_sizeinbase(count.get_mpz_t(), 2) / 8;
  while (stack_.size() + rows < levels_) push(0);

  mpz_class left = skipped;
  bool past = false;  // The seed's last tile. The stack then stays empty.
  const auto choose = [&](const Counts& sizes) {
    if (past) return;
    const std::vector<Placed<double>>& choices = nextChoices();
    std::size_t index = 0;
    for (; index < choices.size() && sizes[tileOf(choices[index].kind)] <= left; ++index) {
      left -= sizes[tileOf(choices[index].kind)];
    }
    past = index == choices.size();
    if (!past) push(index);
  };
  forEachRowBackwards(geometry, ones, rows, rowBytes, choose);
}

const std::vector<Placed<double>>& TileCursor::nextChoices() const {
  return stack_.empty() ? geometry_.seeds[seed_] : geometry_.children[tile().kind];
}

void TileCursor::push(std::size_t index) {
  const Placed<double> choice =
      geometry_.drifted(nextChoices()[index], static_cast<int>(levels_ - stack_.size()) - 1);
  stack_.push_back(
      {index, {choice.kind, stack_.empty() ? choice.place : tile().place * choice.place}});
}

void TileCursor::advance() {
  while (!stack_.empty()) {
    const std::size_t next = stack_.back().index + 1;
    stack_.pop_back();
    if (next == nextChoices().size()) continue;
    unchanged_ = stack_.size();
    push(next);
    while (stack_.size() < levels_) push(0);
    return;
  }
}

void TileCursor::moveTo(const std::vector<std::size_t>& path, std::size_t unchanged) {
  stack_.resize(unchanged_ = unchanged);
  while (stack_.size() < levels_) push(path[stack_.size()]);
}

TilePath TileCursor::path() const {
  TilePath path;
  for (const Step& step : stack_) path.push_back(static_cast<int>(step.index) + 1);
  return path;
}

void forEachBatchOfCentroids(const Geometry& geometry, std::size_t seed, int level,
                             const std::function<void(const Transform&, const Polygon&)>& visit) {
  // Enough to make the walk above them cheap, and few enough to stay in cache.
  constexpr std::size_t kMostInAllBatches = 50'000;
  std::vector<Polygon> batches;
  for (DirectedTile kind = 0; kind < geometry.kinds(); ++kind)
    batches.push_back({geometry.leaf(kind).centroid});
  int depth = 0;
  for (; depth < level; ++depth) {
    std::size_t count = 0;
    for (const std::vector<Placed<double>>& children : geometry.children) {
      for (const Placed<double>& child : children) count += batches[child.kind].size();
    }
    if (count > kMostInAllBatches) break;
    std::vector<Polygon> above(batches.size());
    for (DirectedTile kind = 0; kind < geometry.kinds(); ++kind) {
      for (const Placed<double>& child : geometry.children[kind]) {
        const Transform place = geometry.drifted(child, depth).place;
        for (const Vec p : batches[child.kind]) above[kind].push_back(place(p));
      }
    }
    batches = std::move(above);
  }
  const auto walk = [&](const auto& self, const std::vector<Placed<double>>& pieces,
                        const Transform& outer, int below) -> void {
    for (const Placed<double>& piece : pieces) {
      const Transform place = outer * geometry.drifted(piece, below).place;
      below == depth ? visit(place, batches[piece.kind])
                     : self(self, geometry.children[piece.kind], place, below - 1);
    }
  };
  walk(walk, geometry.seeds[seed], {}, level);
}

Polygon approximant(const Geometry& geometry, std::size_t seed, int level) {
  Polygon points;
  for (TileCursor cursor(geometry, seed, level); !cursor.done(); cursor.advance()) {
    points.push_back(cursor.centroid());
  }
  return points;
}

}  // namespace supertile
