#pragma once

#include <vector>

#include "substitution/rule.hpp"

namespace supertile {

/// Row p, column q: how many of the children of tile p are tile q.
std::vector<std::vector<int>> substitutionMatrix(const Rule& rule);

/// The tiles of a seed at level 0.
std::vector<std::size_t> tilesOfSeed(const Rule& rule, std::size_t seed);

/// `tiles` and all their descendants, each once, the nearest first.
std::vector<std::size_t> reachableFrom(const Rule& rule, const std::vector<std::size_t>& tiles);

/// The number of classes into which a tile's descendants fall that take turns from level to level.
int periodOf(const Rule& rule, std::size_t tile);

/// Whether some power of the rule puts every tile inside every tile.
bool isPrimitive(const Rule& rule);

/// Step 1: the least k for which every tile has two or more tiles at level k.
int stepOnePower(const Rule& rule);

/// By tile, its share of the number of tiles in the seed in the long run, averaged over levels.
std::vector<double> tileFrequencies(const Rule& rule, std::size_t seed, double expansion);

}  // namespace supertile
