#include "curve/numbering.hpp"

#include "math/decimal_places.hpp"

namespace supertile {

std::array<std::string, 2> curveInDecimals(const Model& model, const CantorSet& cantor,
                                           std::size_t seed, const mpq_class& t, int places) {
  // A long t can put the point just beside a half. Past this length, that is not looked into.
  constexpr std::size_t kMostDetailBits = 4096;
  const std::size_t detail = mpz_sizeinbase(t.get_den_mpz_t(), 2);
  const DecimalPlaces text(places, static_cast<Bits>(std::min(detail, kMostDetailBits)));
  const Point<Real> p = curveAt(model, cantor, seed, t, text.bits());
  return {text(p.x), text(p.y)};
}

std::optional<Address> locateDecimals(const Model& model, std::size_t seed, int level,
                                      std::string_view x, std::string_view y) {
  // Those of the deepest level at the greatest expansion, and some to spare.
  constexpr long kMostDigits = 61'000;
  const Bits bits = bitsToLocate(model, level) + 4 * (std::ssize(x) + 1 + std::ssize(y));
  return locate(
      model, seed, level,
      {Decimal::parse(x, kMostDigits).toReal(bits), Decimal::parse(y, kMostDigits).toReal(bits)});
}

std::vector<Polygon> cornersInFileOrder(const Rule& rule) {
  const ExactTiles tiles(rule, 192);
  std::vector<Polygon> outlines;
  for (std::size_t tile = 0; tile < rule.tiles.size(); ++tile)
    outlines.push_back(toDouble(*tiles.corners(directedTile(tile))));
  return outlines;
}

}  // namespace supertile
