#include "scene/animation/motion.hpp"

#include <numbers>

namespace supertile {

Camera between(const Camera& from, const Camera& to, double t) {
  if (t <= 0) return from;
  if (t >= 1) return to;
  // Measured from the narrower view, the centre is as precise as the span that shows it.
  if (from.span < to.span) return between(to, from, 1 - t);
  const double decades = from.span.log10() - to.span.log10();
  const double above = decades * (1 - t);
  const Decimal span = (to.span * Decimal::power10(above)).rounded(15);

  // (span - to.span) / (from.span - to.span), in a form that neither overflows nor cancels.
  const auto shortfall = [](double exponent) {
    return -std::expm1(-exponent * std::numbers::ln10);
  };
  const Decimal share = decades < 1e-9 ? Decimal(1 - t)
                                       : Decimal::power10(above - decades) *
                                             Decimal(shortfall(above) / shortfall(decades));
  const long lastDigit = static_cast<long>(std::floor(span.log10())) - 10;
  return {to.x + ((from.x - to.x) * share).roundedAt(lastDigit),
          to.y + ((from.y - to.y) * share).roundedAt(lastDigit), span};
}

}  // namespace supertile
