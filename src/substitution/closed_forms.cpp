#include "substitution/closed_forms.hpp"

#include <fmt/format.h>

namespace supertile {
namespace {

constexpr std::size_t kMostTerms = 16;

Real exactly(const std::string& text) { return Expression(text).evaluate(kRelationBits); }

/// Such as "2*a - b", for whole factors.
std::string spelledSum(const std::vector<std::pair<mpz_class, std::string>>& terms) {
  std::string text;
  for (const auto& [factor, name] : terms) {
    const mpz_class size = abs(factor);
    if (size == 0) continue;
    text += text.empty() ? (factor < 0 ? "-" : "") : (factor < 0 ? " - " : " + ");
    text += name.empty() ? size.get_str() : size == 1 ? name : size.get_str() + "*" + name;
  }
  return text.empty() ? "0" : text;
}

/// Safe as a factor of a product.
std::string bracketed(const std::string& text) {
  int depth = 0;
  for (const char c : text) {
    depth += c == '(' ? 1 : c == ')' ? -1 : 0;
    const bool plain = c == ')' || c == '*' || c == '/' || c == '.' ||
                       std::isalnum(static_cast<unsigned char>(c)) != 0;
    if (depth == 0 && !plain) return "(" + text + ")";
  }
  return text;
}

/// From the constant one up. Empty if there is none of a low degree.
std::vector<mpz_class> minimalPolynomial(const Real& value) {
  std::vector<Real> powers{Real(1, kRelationBits)};
  for (const std::size_t degree : {2U, 3U, 4U, 6U, 8U, 12U}) {
    while (powers.size() <= degree) powers.push_back(powers.back() * value);
    std::vector<mpz_class> relation = integerRelation(powers);
    while (!relation.empty() && relation.back() == 0) relation.pop_back();
    if (relation.size() > 1) return relation;
  }
  return {};
}

/// The number less its square factors, as far as those are small.
mpz_class squareFree(mpz_class number) {
  for (long factor = 2; factor < 5000; ++factor) {
    while (number % (factor * factor) == 0) number /= factor * factor;
  }
  return number;
}

}  // namespace

ClosedForms::ClosedForms(const Rule& rule)
    : lengths_{{"", Real(1, kRelationBits)}}, angles_(lengths_) {
  for (const Constant& constant : rule.constants) takenNames_.push_back(constant.name);
}

std::string ClosedForms::define(const std::string& stem, const std::string& expression) {
  std::string name = stem;
  for (int number = 2; std::ranges::count(takenNames_, name) > 0; ++number)
    name = stem + std::to_string(number);
  takenNames_.push_back(name);
  constants_.push_back({name, {Expression(expression), 0}});
  return name;
}

std::optional<std::string> ClosedForms::sumOf(const Real& value, const Terms& terms) {
  std::vector<Real> values{value};
  for (const Term& term : terms) values.push_back(term.value);
  const std::vector<mpz_class> relation = integerRelation(values);
  if (relation.empty() || relation[0] == 0) return std::nullopt;
  std::vector<std::pair<mpz_class, std::string>> parts;
  for (std::size_t i = 0; i < terms.size(); ++i) {
    if (relation[i + 1] != 0)
      parts.emplace_back(-relation[i + 1] * sgn(relation[0]), terms[i].text);
  }
  const mpz_class divisor = abs(relation[0]);
  std::string sum = spelledSum(parts);
  if (divisor == 1) return sum;
  // A rounded decimal stays one, so that the rule is known to be rounded.
  if (parts.size() == 1 && parts[0].second.empty() && divisor > 100 && divisor % 5 == 0 &&
      mpz_class("1000000000000000000") % divisor == 0)
    return Decimal::fromReal(value, 30).toString();
  return fmt::format("{}/{}", parts.size() > 1 ? "(" + sum + ")" : sum, divisor.get_str());
}

void ClosedForms::addIfNew(Terms& terms, const Term& term) {
  if (!sumOf(term.value, terms)) terms.push_back(term);
}

bool ClosedForms::adoptFamily(const Real& value, std::size_t degree) {
  std::vector<std::vector<std::string>> families;
  for (const auto& [a, b] : {std::pair{2, 3}, {3, 5}, {2, 5}, {3, 7}, {2, 7}}) {
    if (degree == 4)
      families.push_back(
          {fmt::format("sqrt({})", a), fmt::format("sqrt({})", b), fmt::format("sqrt({})", a * b)});
  }
  // A number of parts of a turn, and how many of their cosines, or of their sines, are independent.
  for (const auto& [parts, count] : {std::pair{5, 2U}, {7, 3U}, {9, 3U}, {16, 4U}, {15, 4U}}) {
    for (const bool sines : {false, true}) {
      if (degree != (sines && parts % 4 != 0 ? 2 * count : count)) continue;
      std::vector<std::string>& family = families.emplace_back();
      for (int k = 1; k <= static_cast<int>(count); ++k) {
        const mpq_class degrees = mpq_class(360 * k) / parts;
        family.push_back(fmt::format("{}({})", sines ? "sin" : "cos", degrees.get_str()));
      }
    }
  }
  for (const std::vector<std::string>& family : families) {
    Terms terms{lengths_.front()};
    for (const std::string& member : family) addIfNew(terms, {member, exactly(member)});
    if (!sumOf(value, terms)) continue;
    for (const Term& term : terms) addIfNew(lengths_, term);
    return true;
  }
  return false;
}

bool ClosedForms::extend(const Real& value) {
  const std::vector<mpz_class> polynomial = minimalPolynomial(value);
  if (polynomial.size() < 3) return false;
  const std::size_t degree = polynomial.size() - 1;
  if (degree == 2) {
    const mpz_class radicand =
        squareFree(polynomial[1] * polynomial[1] - 4 * polynomial[0] * polynomial[2]);
    const std::string root = fmt::format("sqrt({})", radicand.get_str());
    addIfNew(lengths_, {root, exactly(root)});
    return true;
  }
  if (adoptFamily(value, degree)) return true;
  std::vector<std::pair<mpz_class, std::string>> parts;
  for (std::size_t power = degree + 1; power-- > 0;) {
    parts.emplace_back(polynomial[power] * sgn(polynomial.back()),
                       power < 2 ? std::string(power, 'x') : fmt::format("x^{}", power));
  }
  const std::optional<std::string> square = sumOf(value * value, lengths_);
  const std::string name =
      square ? define("u", fmt::format("sqrt({})", *square))
             : define("u", fmt::format("root({}, {:.12g})", spelledSum(parts), value.toDouble()));
  lengths_.push_back({name, square ? mpfr::abs(value) : value});
  if (degree == 3) addIfNew(lengths_, {name + "^2", value * value});
  return true;
}

std::string ClosedForms::text(const Real& value) {
  constexpr long kDigits = 50;
  if (log2Of(value) < 200.0 - kRelationBits) return "0";
  std::string digits = Decimal::fromReal(value, kDigits).toString();
  if (const auto found = known_.find(digits); found != known_.end()) return found->second;
  std::optional<std::string> sum = sumOf(value, lengths_);
  if (!sum && lengths_.size() < kMostTerms && failures_ < 2) {
    if (extend(value)) sum = sumOf(value, lengths_);
    if (!sum) ++failures_;
  }
  return known_[digits] = sum.value_or(digits);
}

std::string ClosedForms::rootText(const Real& value) {
  if (std::optional<std::string> sum = sumOf(value, lengths_)) return std::move(*sum);
  const std::string square = text(value * value);
  return sumOf(value, lengths_).value_or(fmt::format("sqrt({})", square));
}

std::string ClosedForms::angleText(const Point<Real>& direction) {
  Real degrees = mpfr::atan2(direction.y, direction.x) * 180 / mpfr::const_pi(kRelationBits);
  if (degrees < -179.9999999) degrees += 360;
  if (std::optional<std::string> sum = sumOf(degrees, angles_)) return std::move(*sum);
  const std::string y = text(direction.y);
  std::string angle = fmt::format("atan2({}, {})", y, text(direction.x));
  if (angles_.size() >= kMostTerms / 2) return angle;
  angles_.push_back({define("tilt", angle), degrees});
  return angles_.back().text;
}

void ClosedForms::place(Placement& placement, const Similarity<Real>& map, const Real& expansion,
                        const std::string& factor) {
  const auto expanded = [&](const Real& value) {
    if (const std::optional<std::string> sum = sumOf(value * expansion, lengths_))
      return Number{Expression(*sum), 0};
    const std::string own = text(value);
    return Number{
        Expression(sumOf(value * expansion, lengths_)
                       .value_or(own == "1" ? factor : bracketed(factor) + "*" + bracketed(own))),
        0};
  };
  placement.mirror = map.mirrored;
  // Negating x is negating y and then turning by half.
  placement.rotate = {Expression(angleText(map.mirrored ? -map.axis : map.axis)), 0};
  placement.at = {expanded(map.shift.x), expanded(map.shift.y)};
}

}  // namespace supertile
