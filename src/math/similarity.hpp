#pragma once

#include "math/point.hpp"

namespace supertile {

/// A map that keeps shapes: negate y if `mirrored`, multiply by the complex number `axis`, then add
/// `shift`.
template <class T>
struct Similarity {
  Point<T> axis{T(1), T(0)};  ///< Where the unit vector along x goes.
  Point<T> shift{};
  bool mirrored = false;

  /// Maps a vector: the shift is left out.
  [[nodiscard]] Point<T> turn(const Point<T>& v) const {
    if (mirrored) return {axis.x * v.x + axis.y * v.y, axis.y * v.x - axis.x * v.y};
    return {axis.x * v.x - axis.y * v.y, axis.y * v.x + axis.x * v.y};
  }

  Point<T> operator()(const Point<T>& p) const { return turn(p) + shift; }

  /// The map that applies `inner` first and this one after it.
  Similarity operator*(const Similarity& inner) const {
    return {turn(inner.axis), (*this)(inner.shift), mirrored != inner.mirrored};
  }

  /// The factor on signed areas.
  [[nodiscard]] T determinant() const { return mirrored ? -dot(axis, axis) : dot(axis, axis); }

  [[nodiscard]] Similarity inverse() const {
    Similarity result{
        Point<T>{axis.x, mirrored ? axis.y : -axis.y} / dot(axis, axis), {}, mirrored};
    result.shift = -result.turn(shift);
    return result;
  }

  /// The one point that a contraction leaves in place.
  [[nodiscard]] Point<T> fixedPoint() const {
    const Point<T> first{1 - axis.x, -axis.y};
    const Point<T> second = mirrored ? Point<T>{-axis.y, 1 + axis.x} : Point<T>{axis.y, 1 - axis.x};
    return Point<T>{cross(shift, second), cross(first, shift)} / cross(first, second);
  }
};

using Transform = Similarity<double>;

inline double scaleOf(const Transform& map) { return length(map.axis); }

}  // namespace supertile
