#include "substitution/fractal/measured_area.hpp"

#include <numbers>

namespace supertile {
namespace {

/// The descendants of a tile that reach the unit disc, which moves and shrinks.
class DensityProbe {
 public:
  DensityProbe(const Geometry& geometry, const std::vector<Spread>& spreads, std::size_t tile)
      : geometry_(geometry), spreads_(spreads), pieces_{{directedTile(tile), {}}} {
    for (const Shape<double>& shape : geometry.shapes) {
      double radius = 0;
      for (const Vec p : shape.outline) radius = std::max(radius, length(p - shape.centroid));
      radii_.push_back(radius);
    }
    zoom(geometry.shapes[tile].centroid, radii_[tile]);
  }

  /// Makes that disc the unit disc.
  void zoom(Vec centre, double radius) {
    // In radii. Finer pieces give smoother densities.
    constexpr double kWidestPiece = 0.06;
    const Transform map{{1 / radius, 0}, -centre / radius};
    std::vector<Placed<double>> kept;
    for (const Placed<double>& piece : pieces_) {
      forEachNear({piece.kind, map * piece.place}, {}, 1, kWidestPiece,
                  [&](const Placed<double>& part) { kept.push_back(part); });
    }
    pieces_ = std::move(kept);
  }

  /// The relative area for each unit of true area, in a disc with a smooth rim. Pieces are cut
  /// until they are no wider than `widest`.
  [[nodiscard]] double density(Vec centre, double radius, double widest) const {
    double sum = 0;
    const auto add = [&](const Placed<double>& piece) {
      const Shape<double>& shape = geometry_.shape(piece.kind);
      const Vec u = (piece.place(shape.centroid) - centre) / radius;
      const double rest = 1 - dot(u, u);
      if (rest <= 0) return;
      // The weight is rest^6. The other two terms are its mean curvature over the piece.
      const Spread spread = spreads_[tileOf(piece.kind)].under(piece.place);
      const double along = spread.radial * dot(u, u) + dot(Transform{u}.turn(u), spread.skew);
      const double weight =
          rest * rest + (30 * along - 6 * rest * spread.radial) / (radius * radius);
      sum +=
          shape.area * std::abs(piece.place.determinant()) * weight * (rest * rest) * (rest * rest);
    };
    for (const Placed<double>& piece : pieces_) forEachNear(piece, centre, radius, widest, add);
    return sum / (radius * radius * std::numbers::pi / 7);
  }

 private:
  template <class Visit>
  void forEachNear(const Placed<double>& piece, Vec centre, double radius, double widest,
                   const Visit& visit) const {
    const double scale = scaleOf(piece.place);
    const std::size_t tile = tileOf(piece.kind);
    if (length(piece.place(geometry_.shapes[tile].centroid) - centre) >
        radius + scale * radii_[tile])
      return;
    // Where the expansion is large, one more level would be far too many.
    if (scale * spreads_[tile].width() <=
        widest * std::sqrt(std::max(1.0, geometry_.expansion / 2)))
      return visit(piece);
    for (const Placed<double>& child : geometry_.children[piece.kind])
      forEachNear({child.kind, piece.place * child.place}, centre, radius, widest, visit);
  }

  const Geometry& geometry_;
  const std::vector<Spread>& spreads_;
  std::vector<double> radii_;
  std::vector<Placed<double>> pieces_;
};

}  // namespace

MeasuredArea measureArea(const Geometry& geometry, const std::vector<Spread>& spreads,
                         std::size_t tile) {
  // Rounding errors double with each, until they would pass for overlaps.
  constexpr int kMostHalvings = 36;
  constexpr double kAsItIs = 1;
  constexpr double kFinePiece = 0.009;
  constexpr double kEven = 2e-3;
  constexpr double kGoodEnough = 1e-7;
  DensityProbe probe(geometry, spreads, tile);
  MeasuredArea best;
  int triesLeft = 4;
  for (int halving = 0; halving < kMostHalvings && triesLeft > 0 && best.doubt > kGoodEnough;
       ++halving) {
    Vec densest;
    double most = probe.density({}, 0.5, kAsItIs);
    double least = most;
    constexpr int kDirections = 8;
    for (int i = 0; i < kDirections; ++i) {
      const double angle = 2 * std::numbers::pi * i / kDirections + halving;
      const Vec centre{std::cos(angle) / 2, std::sin(angle) / 2};
      const double density = probe.density(centre, 0.5, kAsItIs);
      least = std::min(least, density);
      if (density <= most) continue;
      most = density;
      densest = centre;
    }
    if (most - least < kEven * most) {
      const double first = probe.density({0.2, 0.1}, 0.5, kFinePiece);
      const double second = probe.density({-0.1, -0.2}, 0.5, kFinePiece);
      const double doubt = std::abs(first - second) / first;
      if (doubt < best.doubt) best = {geometry.shapes[tile].area * 2 / (first + second), doubt};
      --triesLeft;
    } else if (best.doubt == 1) {
      best.area = geometry.shapes[tile].area / most;
    }
    probe.zoom(densest, 0.5);
  }
  return best;
}

}  // namespace supertile
