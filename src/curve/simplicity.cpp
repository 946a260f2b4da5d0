#include "curve/simplicity.hpp"

#include "curve/approximant.hpp"
#include "substitution/validation.hpp"

namespace supertile {
namespace {

Vec meetingPoint(Vec a, Vec b, Vec c, Vec d, double tolerance) {
  for (const Polygon& trio : {Polygon{c, a, b}, {d, a, b}, {a, c, d}, {b, c, d}}) {
    if (length(nearestOnSegment(trio[0], trio[1], trio[2]) - trio[0]) <= tolerance) return trio[0];
  }
  return a + (b - a) * (cross(c - a, d - c) / cross(b - a, d - c));
}

}  // namespace

Simplicity testSimplicity(const Rule& rule, const Geometry& geometry, std::size_t seed,
                          long mostTiles) {
  const double tolerance = std::exp2(log2Tolerance(rule, geometry, 53));
  Simplicity result;
  const int deepest = deepestLevelWithin(geometry, seed, mostTiles);
  for (int level = 1; level <= deepest; ++level) {
    const Polygon points = approximant(geometry, seed, level);
    result.level = level;
    if (points.size() >= 3) result.contact = findContact(points, tolerance);
    if (!result.contact) continue;
    const auto [i, j] = *result.contact;
    result.where = meetingPoint(points[i], points[(i + 1) % points.size()], points[j],
                                points[(j + 1) % points.size()], tolerance);
    break;
  }
  return result;
}

}  // namespace supertile
