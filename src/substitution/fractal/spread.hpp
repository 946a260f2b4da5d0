#pragma once

#include "substitution/geometry.hpp"

namespace supertile {

/// How a tile's area lies about its centroid. With z a point's offset from it, as a complex number,
/// these are the means of |z|² and of z².
struct Spread {
  double radial = 0;
  Vec skew;

  [[nodiscard]] Spread under(const Transform& map) const {
    const Vec once = map.turn(skew);
    return {radial * dot(map.axis, map.axis), Transform{map.axis}.turn(once)};
  }
  /// The side of a square with the same `radial`.
  [[nodiscard]] double width() const { return std::sqrt(6 * radial); }
  /// Maps the square from -1 to 1 about the origin onto the rectangle with this spread: the
  /// images of its two axes.
  [[nodiscard]] std::array<Vec, 2> rectangle() const;
};

/// By tile. The shapes must have their areas and centroids.
std::vector<Spread> spreadsOf(const Geometry& geometry);

}  // namespace supertile
