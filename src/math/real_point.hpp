#pragma once

#include "math/polygon.hpp"
#include "math/real.hpp"

namespace supertile {

inline Vec toDouble(Vec p) { return p; }
inline Vec toDouble(const Point<Real>& p) { return {p.x.toDouble(), p.y.toDouble()}; }

inline Polygon toDouble(const PolygonOf<Real>& exact) {
  Polygon polygon;
  for (const Point<Real>& p : exact) polygon.push_back(toDouble(p));
  return polygon;
}

inline Transform toDouble(const Similarity<Real>& map) {
  return {toDouble(map.axis), toDouble(map.shift), map.mirrored};
}

}  // namespace supertile
