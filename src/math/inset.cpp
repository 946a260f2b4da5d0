#include "math/inset.hpp"

namespace supertile {

Region holesInside(const Polygon& outline, double width) {
  Region holes = offset({outline}, -width);
  for (Polygon& hole : holes) std::reverse(hole.begin(), hole.end());
  return holes;
}

double deepestPlainInset(const Polygon& outline) {
  const std::size_t size = outline.size();
  const auto corner = [&](std::size_t index) { return outline[index % size]; };
  // The tangent of half the turn at a corner: what each of its sides loses for a unit of width.
  const auto shortening = [&](std::size_t index) {
    const Vec in = corner(index) - corner(index + size - 1);
    const Vec out = corner(index + 1) - corner(index);
    return cross(in, out) / std::max(length(in) * length(out) + dot(in, out), 1e-300);
  };
  double deepest = std::numeric_limits<double>::infinity();
  for (std::size_t i = 0; i < size; ++i) {
    // Floats could not place the tip of a sharper corner, of under 3 degrees.
    constexpr double kMostShortening = 40;
    if (std::abs(shortening(i)) > kMostShortening) return 0;
    const double side = length(corner(i + 1) - corner(i));
    const double lost = std::max(0.0, shortening(i)) + std::max(0.0, shortening(i + 1));
    deepest = std::min(deepest, side / std::max(lost, 1e-3));
    // The arc round a corner that points inwards must not meet the band of another side.
    for (std::size_t other = i + 1; shortening(i) < 0 && other + 1 < i + size; ++other) {
      const Vec nearest = nearestOnSegment(corner(i), corner(other), corner(other + 1));
      deepest = std::min(deepest, length(nearest - corner(i)) / 2);
    }
  }
  return deepest;
}

}  // namespace supertile
