#include "math/polynomial.hpp"

#include <fmt/format.h>
#include <supertile/error.hpp>

#include <algorithm>

namespace supertile {
namespace {

/// Sizes are only compared by their logarithms.
constexpr Bits kSizeBits = 32;
/// Roots are told apart at this precision first, which is quick and nearly always enough.
constexpr Bits kIsolatingBits = 1024;

Real withBits(Real value, Bits bits) {
  value.set_prec(bits);
  return value;
}

/// The last bits of a coefficient hold the rounding of all the steps that led to it.
Bits trustedOf(Bits accuracy) { return accuracy - std::min<Bits>(accuracy / 8, 256); }

bool isNoise(const Real& value, const Real& size, Bits trusted) {
  return log2Of(value) <= log2Of(size) - static_cast<double>(trusted);
}

struct RealRoot {
  Real at;
  std::size_t order = 0;  ///< It is a simple root of the derivative of this order.
};

/// A number beyond the magnitude of every root (Fujiwara's bound, doubled).
Real rootBound(const Polynomial& p, Bits bits) {
  double log2Bound = 0;
  for (std::size_t i = 0; i < p.degree(); ++i) {
    log2Bound = std::max(log2Bound, (log2Of(p.coefficient(i)) - log2Of(p.coefficient(p.degree()))) /
                                        static_cast<double>(p.degree() - i));
  }
  return mpfr::ldexp(Real(1, bits), static_cast<mp_exp_t>(log2Bound) + 3);
}

/// The one root between two points: Newton's steps, or halving where those leave the bracket or
/// gain too little.
Real rootBetween(const Polynomial& p, const Polynomial& slope, Real low, Real high, int signAtLow,
                 Bits trusted) {
  Real x = low < 0 && high > 0 ? Real(0, low.get_prec()) : (low + high) / 2;
  Real lastStep = high - low;
  while (x > low && x < high) {
    const int sign = p.signAt(x, trusted);
    if (sign == 0) break;
    (sign == signAtLow ? low : high) = x;
    Real next = x - p(x) / slope(x);
    const bool useful = next > low && next < high && 2 * mpfr::abs(next - x) < lastStep;
    if (!useful) next = (low + high) / 2;
    lastStep = mpfr::abs(next - x);
    x = next;
  }
  return x;
}

/// In rising order. A polynomial is monotonic between the roots of its derivative, and its multiple
/// roots are among those.
std::vector<RealRoot> realRoots(const Polynomial& p, Bits bits, Bits trusted) {
  if (p.degree() == 0) return {};
  const Polynomial slope = p.derivative();
  std::vector<RealRoot> turns = realRoots(slope, bits, trusted);
  const Real bound = rootBound(p, bits);
  turns.push_back({bound, 0});
  std::vector<RealRoot> roots;
  Real low = -bound;
  int signAtLow = p.signAt(low, trusted);
  for (const RealRoot& turn : turns) {
    const int sign = p.signAt(turn.at, trusted);
    if (sign == 0) roots.push_back({turn.at, turn.order + 1});
    // A root is pinned down well past the point where the next polynomial up calls a value zero.
    if (sign * signAtLow < 0)
      roots.push_back({rootBetween(p, slope, low, turn.at, signAtLow, (bits + trusted) / 2), 0});
    low = turn.at;
    signAtLow = sign;
  }
  return roots;
}

/// Newton's method doubles the correct bits, so the precision doubles with it.
Real refined(Polynomial p, const RealRoot& root, Bits bits) {
  for (std::size_t order = 0; order < root.order; ++order) p = p.derivative();
  const Polynomial slope = p.derivative();
  Real x = root.at;
  for (int roundsInFull = 0; roundsInFull < 3;) {
    x.set_prec(std::min(bits, 2 * x.get_prec()));
    if (const Real rate = slope(x); rate != 0) x -= p(x) / rate;
    if (x.get_prec() == bits) ++roundsInFull;
  }
  return x;
}

const RealRoot& nearestOf(const std::vector<RealRoot>& roots, const Real& guess, Bits trusted) {
  if (roots.empty()) throw InputError("the polynomial has no real root. Check its signs.");
  const auto above = std::find_if(roots.begin(), roots.end(),
                                  [&](const RealRoot& root) { return root.at > guess; });
  if (above == roots.begin()) return roots.front();
  if (above == roots.end()) return roots.back();
  const RealRoot& below = *std::prev(above);
  const Real lead = (guess - below.at) - (above->at - guess);
  if (isNoise(lead, above->at - below.at, trusted / 2)) {
    throw InputError(fmt::format(
        "the guess is as near to the root {:g} as to {:g}. Move it towards the one you mean.",
        below.at.toDouble(), above->at.toDouble()));
  }
  return lead < 0 ? below : *above;
}

}  // namespace

Polynomial::Polynomial(const Real& constant)
    : terms_{{constant, withBits(mpfr::abs(constant), kSizeBits)}} {}

Polynomial Polynomial::variable(Bits bits) {
  Polynomial x(Real(0, bits));
  x.terms_.push_back({Real(1, bits), Real(1, kSizeBits)});
  return x;
}

Polynomial Polynomial::operator-() const {
  Polynomial result = *this;
  for (Term& term : result.terms_) term.value = -term.value;
  return result;
}

Polynomial Polynomial::operator+(const Polynomial& other) const {
  if (other.degree() > degree()) return other + *this;
  Polynomial sum = *this;
  for (std::size_t i = 0; i <= other.degree(); ++i) {
    sum.terms_[i].value += other.terms_[i].value;
    sum.terms_[i].size += other.terms_[i].size;
  }
  return sum;
}

Polynomial Polynomial::operator*(const Polynomial& other) const {
  Polynomial product(Real(0, terms_[0].value.get_prec()));
  const Term zero = product.terms_[0];
  product.terms_.resize(degree() + other.degree() + 1, zero);
  for (std::size_t i = 0; i <= degree(); ++i) {
    for (std::size_t j = 0; j <= other.degree() && terms_[i].size != 0; ++j) {
      product.terms_[i + j].value += terms_[i].value * other.terms_[j].value;
      product.terms_[i + j].size += terms_[i].size * other.terms_[j].size;
    }
  }
  return product;
}

Polynomial Polynomial::derivative() const {
  Polynomial result = *this;
  for (std::size_t i = 0; i <= degree(); ++i) {
    result.terms_[i].value *= static_cast<unsigned long>(i);
    result.terms_[i].size *= static_cast<unsigned long>(i);
  }
  if (degree() > 0) result.terms_.erase(result.terms_.begin());
  return result;
}

Polynomial Polynomial::cleaned(Bits bits, Bits trusted) const {
  Polynomial result = *this;
  for (Term& term : result.terms_) {
    if (isNoise(term.value, term.size, trusted)) term = {Real(0, bits), Real(0, kSizeBits)};
    term.value.set_prec(bits);
  }
  while (result.degree() > 0 && result.terms_.back().value == 0) result.terms_.pop_back();
  return result;
}

Real Polynomial::operator()(const Real& x) const {
  Real sum(0, x.get_prec());
  for (auto term = terms_.rbegin(); term != terms_.rend(); ++term) {
    sum *= x;
    sum += term->value;
  }
  return sum;
}

int Polynomial::signAt(const Real& x, Bits trusted) const {
  const Real magnitude = withBits(mpfr::abs(x), kSizeBits);
  Real size(0, kSizeBits);
  for (auto term = terms_.rbegin(); term != terms_.rend(); ++term) {
    size *= magnitude;
    size += term->size;
  }
  const Real value = (*this)(x);
  if (isNoise(value, size, trusted)) return 0;
  return value > 0 ? 1 : -1;
}

Real nearestRoot(const Polynomial& polynomial, const Real& guess, Bits accuracy) {
  const Bits bits = guess.get_prec();
  const Polynomial full = polynomial.cleaned(bits, trustedOf(accuracy));
  if (full.degree() == 0)
    throw InputError("the polynomial does not depend on x. Write one such as x^2 - x - 1.");
  for (Bits rough = std::min(bits, kIsolatingBits);; rough = std::min(bits, 2 * rough)) {
    const Bits trusted = trustedOf(std::min(rough, accuracy));
    const std::vector<RealRoot> roots =
        realRoots(full.cleaned(rough, trustedOf(accuracy)), rough, trusted);
    Real root = refined(full, nearestOf(roots, guess, trusted), bits);
    // What looked like a multiple root may be several, or none, when looked at more closely.
    if (rough == bits || full.signAt(root, trustedOf(accuracy)) == 0) return root;
  }
}

}  // namespace supertile
