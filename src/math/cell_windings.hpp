#pragma once

#include <span>
#include <vector>

#include "math/segment.hpp"

namespace supertile {

/// Works out the winding numbers inside a single cell, from the edges that pass through it.
class CellWindings {
 public:
  /// The mean of floor(w / 2) over the unit square from `corner`. Twice that is what the mean of w
  /// has over the share in which w is odd. w is 0 at the corner, and gains 1 across an edge that
  /// runs towards +y, from -x to +x. No edge may end inside the square unless another goes on.
  double meanPairs(Vec corner, std::span<const Segment> edges);

 private:
  /// The part of an edge that lies in the square, from the top down.
  struct Piece {
    double top = 0;
    double bottom = 0;
    double xAtZero = 0;  ///< Where it would meet y = 0.
    double drift = 0;
    int sense = 0;
  };

  void add(const Segment& edge);
  void findBreaks();
  double pairsAlong(double y);

  std::vector<Piece> pieces_;
  std::vector<double> breaks_;  ///< Between two of these values of y, all is linear.
  std::vector<std::pair<double, int>> crossings_;
};

}  // namespace supertile
