#pragma once

#include <vector>

#include "curve/model.hpp"
#include "walk/local_path.hpp"

namespace supertile {

/// Gaps are sampled on a square lattice with this many texels along the side of a mean tile.
constexpr double kTexelsInTile = 3;
constexpr int kPageSide = 96;
/// A page depends on no tile that is more texels than this away from it.
constexpr int kPageReach = 16;

/// One level of a curve, with its stops placed in texels.
struct GapSource {
  const Model& model;
  LocalPath path;
  double focusArea = 1;  ///< The square of the focus's radius, in texels.
  bool closed = false;
};

/// Row after row, for the texels from `corner` on: the base-2 logarithm of the gaps near each, in
/// mean tiles. Larger gaps count for more, so that a trunk is as wide as the ribbon that it fills.
///
/// Two tiles count as touching where their centroids are the two nearest.
std::vector<float> gapPage(const GapSource& source, Point<int> corner);

}  // namespace supertile
