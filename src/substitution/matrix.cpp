#include "substitution/matrix.hpp"

#include <cmath>
#include <numeric>

namespace supertile {

std::vector<std::vector<int>> substitutionMatrix(const Rule& rule) {
  std::vector<std::vector<int>> matrix;
  for (const Prototile& tile : rule.tiles) {
    std::vector<int>& row = matrix.emplace_back(rule.tiles.size());
    for (const Placement& child : tile.children) ++row[child.tile];
  }
  return matrix;
}

std::vector<std::size_t> tilesOfSeed(const Rule& rule, std::size_t seed) {
  if (seed < rule.tiles.size()) return {seed};
  std::vector<std::size_t> tiles;
  for (const Placement& placement : rule.piecesOf(seed)) tiles.push_back(placement.tile);
  return tiles;
}

std::vector<std::size_t> reachableFrom(const Rule& rule, const std::vector<std::size_t>& tiles) {
  std::vector<bool> seen(rule.tiles.size());
  std::vector<std::size_t> found;
  const auto add = [&](std::size_t tile) {
    if (!seen[tile]) found.push_back(tile);
    seen[tile] = true;
  };
  for (const std::size_t tile : tiles) add(tile);
  for (std::size_t opened = 0; opened < found.size();) {
    for (const Placement& child : rule.tiles[found[opened++]].children) add(child.tile);
  }
  return found;
}

int periodOf(const Rule& rule, std::size_t tile) {
  std::vector<int> generation(rule.tiles.size(), -1);
  generation[tile] = 0;
  int period = 0;
  for (const std::size_t parent : reachableFrom(rule, {tile})) {
    for (const Placement& child : rule.tiles[parent].children) {
      if (generation[child.tile] < 0) generation[child.tile] = generation[parent] + 1;
      period = std::gcd(period, generation[parent] + 1 - generation[child.tile]);
    }
  }
  return period;
}

bool isPrimitive(const Rule& rule) {
  for (std::size_t tile = 0; tile < rule.tiles.size(); ++tile) {
    if (reachableFrom(rule, {tile}).size() < rule.tiles.size()) return false;
  }
  return periodOf(rule, 0) == 1;
}

int stepOnePower(const Rule& rule) {
  // A lone child is larger than its parent, so a chain of them ends.
  int power = 1;
  for (const Prototile& start : rule.tiles) {
    int levels = 1;
    for (const Prototile* tile = &start; tile->children.size() == 1;
         tile = &rule.tiles[tile->children[0].tile])
      ++levels;
    power = std::max(power, levels);
  }
  return power;
}

std::vector<double> tileFrequencies(const Rule& rule, std::size_t seed, double expansion) {
  std::vector<double> shares(rule.tiles.size());
  for (const std::size_t tile : tilesOfSeed(rule, seed)) ++shares[tile];
  // Keeping each round's counts beside their children averages over levels that take turns.
  double change = 1;
  for (int round = 0; round < 5000 && change > 1e-15; ++round) {
    std::vector<double> next = shares;
    for (std::size_t tile = 0; tile < shares.size(); ++tile) {
      for (const Placement& child : rule.tiles[tile].children)
        next[child.tile] += shares[tile] / (expansion * expansion);
    }
    const double total = std::accumulate(next.begin(), next.end(), 0.0);
    change = 0;
    for (std::size_t tile = 0; tile < shares.size(); ++tile) {
      change += std::abs(next[tile] / total - shares[tile]);
      shares[tile] = next[tile] / total;
    }
  }
  return shares;
}

}  // namespace supertile
