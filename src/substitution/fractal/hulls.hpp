#pragma once

#include "substitution/geometry.hpp"

namespace supertile {

/// A corner of a tile's convex hull is a corner of one of its children's. Following these links for
/// ever, or to a polygon, gives it at any precision.
struct HullCorner {
  std::size_t child = 0;
  std::size_t corner = 0;  ///< Of that child's Shape::outline.
};

/// A hull can have infinitely many corners. Those that stand out less than this share of its size
/// are left out.
constexpr double kLeastCorner = 1e-7;

/// Sets the outlines of the fractal shapes to their hulls, and returns their corners' links.
std::vector<std::vector<HullCorner>> findHulls(Geometry& geometry);

/// A convex polygon with at most 12 corners that holds `hull` and `margin` round it.
Polygon outerHull(Polygon hull, double margin);

/// The least distance between two parallel lines that hold a convex polygon between them.
double leastWidth(const Polygon& hull);

}  // namespace supertile
