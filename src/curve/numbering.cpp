#include "curve/numbering.hpp"

#include <supertile/error.hpp>

#include "base/text.hpp"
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

mpq_class parseCoordinate(std::string_view text) {
  // Those of the deepest level at the greatest expansion, and some to spare.
  constexpr long kMostDigits = 61'000;
  // A word such as "n/a" is refused whole.
  const std::size_t slash = text.find('/', text.find_first_of("0123456789"));
  mpq_class value = Decimal::parse(text.substr(0, slash), kMostDigits).toRational();
  if (slash == std::string_view::npos) return value;
  const mpq_class divisor = Decimal::parse(text.substr(slash + 1), kMostDigits).toRational();
  if (divisor == 0)
    throw InputError(inQuotes(text) + " divides by zero. Give a decimal or a fraction.");
  return value / divisor;
}

std::vector<Polygon> cornersInFileOrder(const Rule& rule) {
  const ExactTiles tiles(rule, 192);
  std::vector<Polygon> outlines;
  for (std::size_t tile = 0; tile < rule.tiles.size(); ++tile)
    outlines.push_back(toDouble(*tiles.corners(directedTile(tile))));
  return outlines;
}

}  // namespace supertile
