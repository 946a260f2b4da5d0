#include "substitution/fractal/spread.hpp"

namespace supertile {

std::array<Vec, 2> Spread::rectangle() const {
  const double excess = length(skew);
  // Without that, noise would choose the direction.
  const double angle = excess < 1e-6 * radial ? 0 : std::atan2(skew.y, skew.x) / 2;
  const Vec along{std::cos(angle), std::sin(angle)};
  return {along * std::sqrt(1.5 * (radial + excess)),
          perpendicular(along) * std::sqrt(1.5 * std::max(radial - excess, 1e-12 * radial))};
}

std::vector<Spread> spreadsOf(const Geometry& geometry) {
  std::vector<Spread> spreads(geometry.shapes.size());
  const int rounds = 2 + static_cast<int>(22 / std::log2(geometry.expansion));
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t tile = 0; tile < spreads.size(); ++tile) {
      Spread sum;
      double total = 0;
      for (const Placed<double>& child : geometry.children[directedTile(tile)]) {
        const Shape<double>& shape = geometry.shape(child.kind);
        const Spread own = spreads[tileOf(child.kind)].under(child.place);
        const Vec away = child.place(shape.centroid) - geometry.shapes[tile].centroid;
        sum.radial += shape.area * (own.radial + dot(away, away));
        sum.skew = sum.skew + (own.skew + Transform{away}.turn(away)) * shape.area;
        total += shape.area;
      }
      spreads[tile] = {sum.radial / total, sum.skew / total};
    }
  }
  return spreads;
}

}  // namespace supertile
