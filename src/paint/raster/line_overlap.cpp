#include "paint/raster/line_overlap.hpp"

#include "math/quasi_random.hpp"
#include "substitution/fractal/attractors.hpp"
#include "walk/walk.hpp"

namespace supertile {
namespace {

/// Of the first supertiles with some thousands of tiles, or fewer if those have too many.
int sampleDepth(const Model& model) {
  constexpr double kLog2LeastAcross = 5.3;
  constexpr double kLog2MostAcross = 7;
  const double step = model.log2Expansion();
  const double depth = std::min(std::ceil(kLog2LeastAcross / step), kLog2MostAcross / step);
  return std::max(1, static_cast<int>(depth));
}

Polygon sampleCurve(const Model& model, DirectedTile kind) {
  Polygon points;
  Walk(model, boundsOf(model.hull(kind)).grown(model.diameter(kind)))
      .forEach({kind, sampleDepth(model), {}}, 0,
               [&](const Supertile& tile) { points.push_back(entryOf(model, tile)); });
  return points;
}

double distanceToPath(const Polygon& points, Vec p) {
  double least = std::numeric_limits<double>::infinity();
  for (std::size_t i = 1; i < points.size(); ++i) {
    const Vec away = nearestOnSegment(p, points[i - 1], points[i]) - p;
    least = std::min(least, dot(away, away));
  }
  return std::sqrt(least);
}

/// Nearer to the rim, the line of a neighbour may cover it. A fractal is mostly rim.
bool isWellInside(const Geometry& geometry, DirectedTile kind, Vec p, double margin) {
  const std::array steps{Vec{}, Vec{1, 0}, Vec{-1, 0}, Vec{0, 1}, Vec{0, -1}};
  return std::all_of(steps.begin(), steps.end(),
                     [&](Vec step) { return tileHolds(geometry, kind, p + step * margin); });
}

}  // namespace

LineOverlap::LineOverlap(const Model& model, DirectedTile kind) {
  // They give the share to about 1/255.
  constexpr std::size_t kSamples = 3000;
  constexpr int kMostAttempts = 30'000;
  const Geometry& geometry = model.geometry();
  const Polygon points = sampleCurve(model, kind);
  const double area = geometry.shape(kind).area;
  double path = 0;
  for (std::size_t i = 1; i < points.size(); ++i) path += length(points[i] - points[i - 1]);
  inkOfWidth_ = path / area * std::exp2(-sampleDepth(model) * model.log2Expansion());
  const Box bounds = boundsOf(model.hull(kind));
  const double tile = std::sqrt(area / static_cast<double>(points.size()));
  for (int attempt = 1; attempt < kMostAttempts && inks_.size() < kSamples; ++attempt) {
    const Vec p = quasiRandomPoint(bounds, attempt);
    if (model.hasFractals() ? isWellInside(geometry, kind, p, tile) : tileHolds(geometry, kind, p))
      inks_.push_back(2 * distanceToPath(points, p) * path / area);
  }
  std::sort(inks_.begin(), inks_.end());
}

double LineOverlap::covered(double ink) const {
  // Below this, overlaps are fewer than the samples can tell.
  constexpr double kLeastInk = 0.1;
  if (ink < kLeastInk) return covered(kLeastInk) * ink / kLeastInk;
  const auto reached = std::upper_bound(inks_.begin(), inks_.end(), ink) - inks_.begin();
  return reached == std::ssize(inks_)
             ? std::min(1.0, ink)
             : std::min(ink, static_cast<double>(reached) / static_cast<double>(inks_.size()));
}

}  // namespace supertile
