#pragma once

#include <limits>

#include "math/polygon.hpp"

namespace supertile {

/// A point that two lines both cover.
struct SharedPoint {
  Point<float> at;
  float radius = 0;  ///< The least with which they do.
};

/// One random point in each square of a grid, with its distance to one line. Others are then held
/// against that.
class NearnessGrid {
 public:
  /// The grid starts at `corner`. Distances over `reach` are of no interest.
  NearnessGrid(Vec corner, Point<std::size_t> squares, double spacing, const Polygon& line,
               double reach);

  void meet(const Polygon& other);
  /// Appends the points that the line shares with those met so far which have a nearer corner than
  /// it has, and forgets those.
  void collect(std::vector<SharedPoint>& shared);

 private:
  static constexpr float kFar = std::numeric_limits<float>::max();

  /// Distances are squared.
  struct Nearness {
    float toLine = kFar;
    float toCorner = kFar;
  };
  struct Probe {
    Point<float> at;  ///< From the grid's corner.
    Nearness own;
    Nearness other;
    float toOwner = kFar;  ///< The least `other.toLine` of those with a nearer corner.
  };

  template <class NearnessOf>
  void follow(const Polygon& line, NearnessOf nearnessOf);
  template <class Visit>
  void forEachNear(Vec a, Vec b, Visit visit);

  Vec corner_;
  Point<std::size_t> squares_;
  double spacing_;
  double reach_;
  std::vector<Probe> probes_;
};

}  // namespace supertile
