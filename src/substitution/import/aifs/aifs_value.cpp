#include "substitution/import/aifs/aifs_value.hpp"

#include <fmt/format.h>
#include <supertile/error.hpp>

#include <map>

namespace supertile {
namespace {

using ValueKind = AifsValue::Kind;

AifsValue finite(const Real& value) {
  if (!(mpfr::abs(value) < 1e300)) throw InputError("a number has no value, or is over 1e300.");
  return AifsValue::of(value);
}

/// IFStile has exact fractions where this has rounded ones, so 1/3*3 must count as 1. A whole
/// number is taken if the difference is only rounding, among numbers of size 2^log2Size.
Real snapped(const Real& value, double log2Size = 0) {
  const Real whole = mpfr::rint(value);
  return log2Of(value - whole) < log2Size + 100 - kRelationBits ? whole : value;
}

/// -1, 0 or 1. Lists are ordered as words are in a dictionary.
int compared(const AifsValue& left, const AifsValue& right) {
  if (left.kind != ValueKind::List || right.kind != ValueKind::List) {
    const Real difference = snapped(left.asNumber() - right.asNumber());
    return difference > 0 ? 1 : difference < 0 ? -1 : 0;
  }
  for (std::size_t i = 0; i < std::min(left.list.size(), right.list.size()); ++i) {
    if (const int order = compared(left.list[i], right.list[i])) return order;
  }
  return left.list.size() > right.list.size() ? 1 : left.list.size() < right.list.size() ? -1 : 0;
}

}  // namespace

bool AifsValue::isTrue() const {
  return kind == Kind::List ? std::ranges::all_of(list, &AifsValue::isTrue) : asNumber() > 0;
}

const Real& AifsValue::asNumber() const {
  if (kind != Kind::Number)
    throw InputError("a number is needed where there is a list, a map or a set.");
  return number;
}

long AifsValue::asInteger() const {
  const Real whole = mpfr::rint(asNumber());
  if (mpfr::abs(whole) > 1e6 || mpfr::abs(number - whole) > 1e-30)
    throw InputError(
        fmt::format("{:g} is not a whole number of up to a million.", number.toDouble()));
  return whole.toLong();
}

void AifsAlgebra::spend(std::size_t work) {
  // About a second, and 300 MB if all of it were kept.
  constexpr std::size_t kMostWork = 2'000'000;
  work_ += work;
  if (work_ > kMostWork) throw InputError("it takes more work to evaluate than the limit allows.");
}

void AifsAlgebra::spendOn(const AifsValue& value) {
  spend(1 + value.terms.size() * dimension_ * (dimension_ + 1));
  for (const AifsValue& item : value.list) spendOn(item);
}

std::vector<AifsValue::Term> AifsAlgebra::termsOf(const AifsValue& value) {
  if (value.kind == ValueKind::Union) return value.terms;
  if (value.kind == ValueKind::Number) return {{Affine::scaling(dimension_, value.number), {}}};
  Affine map = Affine::scaling(dimension_, Real(1));
  if (value.list.size() != dimension_ && value.list.size() != map.matrix.size()) {
    throw InputError(
        fmt::format("a list of {} is neither a translation of {} numbers nor a matrix of {}.",
                    value.list.size(), dimension_, map.matrix.size()));
  }
  std::vector<Real>& numbers = value.list.size() == dimension_ ? map.shift : map.matrix;
  for (std::size_t i = 0; i < numbers.size(); ++i) numbers[i] = value.list[i].asNumber();
  return {{std::move(map), {}}};
}

Affine AifsAlgebra::mapOf(const AifsValue& value) {
  std::vector<AifsValue::Term> terms = termsOf(value);
  if (terms.size() != 1 || terms[0].set)
    throw InputError("one map is needed where there is a union or a set.");
  return std::move(terms[0].map);
}

AifsValue AifsAlgebra::negated(const AifsValue& value) {
  return product(AifsValue::of(Real(-1, kRelationBits)), value);
}

AifsValue AifsAlgebra::sum(const AifsValue& left, const AifsValue& right) {
  if (left.kind == ValueKind::Number && right.kind == ValueKind::Number)
    return finite(snapped(left.number + right.number, log2Of(left.number)));
  Affine total = mapOf(left);
  const Affine added = mapOf(right);
  for (std::size_t i = 0; i < total.matrix.size(); ++i) total.matrix[i] += added.matrix[i];
  for (std::size_t i = 0; i < dimension_; ++i) total.shift[i] += added.shift[i];
  return AifsValue::of(std::move(total));
}

AifsValue AifsAlgebra::product(const AifsValue& left, const AifsValue& right) {
  if (left.kind == ValueKind::Number && right.kind == ValueKind::Number)
    return finite(left.number * right.number);
  const std::vector<AifsValue::Term> inners = termsOf(right);
  AifsValue result{ValueKind::Union, {}, {}, {}};
  for (const AifsValue::Term& outer : termsOf(left)) {
    if (outer.set) throw InputError("a set stands left of a *. Put it after its maps.");
    for (const AifsValue::Term& inner : inners) {
      // Most of the factors are 0.
      spend(dimension_ * dimension_ * (2 + dimension_ / 4));
      result.terms.push_back({outer.map * inner.map, inner.set});
    }
  }
  return result;
}

AifsValue AifsAlgebra::power(const AifsValue& base, const AifsValue& exponent) {
  spend(50);
  const Real& times = exponent.asNumber();
  if (times == 0) return AifsValue::of(Real(1, kRelationBits));
  if (times == 1) return base;
  if (base.kind == ValueKind::Number) return finite(mpfr::pow(base.number, snapped(times)));
  if (base.kind == ValueKind::Union && base.terms.empty()) return base;
  if (base.kind == ValueKind::List && base.list.size() != dimension_ * dimension_) {
    // To repeat a translation is to lengthen it, which needs no whole exponent.
    AifsValue scaled = base;
    for (AifsValue& item : scaled.list) item = finite(item.asNumber() * times);
    return scaled;
  }
  AifsValue factor = base;
  if (times < 0) {
    spend(dimension_ * dimension_ * dimension_ * dimension_ / 2);
    factor = AifsValue::of(mapOf(base).inverse());
  }
  AifsValue result = AifsValue::of(Real(1, kRelationBits));
  for (long left = std::abs(exponent.asInteger()); left > 0; left /= 2) {
    if (left % 2 == 1) result = product(result, factor);
    if (left > 1) factor = product(factor, factor);
  }
  return result;
}

AifsValue AifsAlgebra::apply(char sign, const AifsValue& left, const AifsValue& right) {
  spendOn(right);
  if (sign == '+' || sign == '-') return sum(left, sign == '+' ? right : negated(right));
  if (sign == '*') return product(left, right);
  if (sign == '/') return product(left, apply('^', right, AifsValue::of(Real(-1, kRelationBits))));
  if (sign == '^') return power(left, right);
  if (sign == '%') {
    const Real& divisor = right.asNumber();
    if (divisor == 0) return finite(left.asNumber());
    const Real quotient = snapped(left.asNumber() / divisor);
    return finite(snapped((quotient - mpfr::floor(quotient)) * divisor));
  }
  spendOn(left);
  AifsValue both{ValueKind::Union, {}, {}, termsOf(left)};
  for (AifsValue::Term& term : termsOf(right)) both.terms.push_back(std::move(term));
  return both;
}

AifsValue AifsAlgebra::companion(const std::vector<AifsValue>& polynomials) {
  Affine map = Affine::scaling(dimension_, Real(0));
  std::size_t degrees = 0;
  for (const AifsValue& polynomial : polynomials) degrees += polynomial.list.size();
  if (degrees != dimension_)
    throw InputError(
        fmt::format("$companion has {} coefficients, but $dim is {}.", degrees, dimension_));
  std::size_t first = 0;
  for (const AifsValue& polynomial : polynomials) {
    const std::size_t degree = polynomial.list.size();
    for (std::size_t i = 0; i < degree; ++i) {
      if (i > 0) map.at(first + i, first + i - 1) += 1;
      map.at(first + i, first + degree - 1) -= polynomial.list[i].asNumber();
    }
    first += degree;
  }
  return AifsValue::of(std::move(map));
}

AifsValue AifsAlgebra::diagonal(const AifsValue& entries) {
  if (entries.list.size() != dimension_)
    throw InputError(
        fmt::format("$diagonal needs a list of {} numbers, as $dim says.", dimension_));
  Affine map = Affine::scaling(dimension_, Real(0));
  for (std::size_t i = 0; i < dimension_; ++i) map.at(i, i) += entries.list[i].asNumber();
  return AifsValue::of(std::move(map));
}

AifsValue AifsAlgebra::joined(const AifsValue& value, char sign) {
  const auto isNumber = [](const AifsValue& item) { return item.kind == ValueKind::Number; };
  if (value.kind != ValueKind::List) return value;
  if (value.list.empty()) return {ValueKind::Union, {}, {}, {}};
  if (std::ranges::all_of(value.list, isNumber)) return value;
  const char inner = sign == '|' ? '*' : '|';
  AifsValue result = joined(value.list[0], inner);
  for (std::size_t i = 1; i < value.list.size(); ++i)
    result = apply(sign, result, joined(value.list[i], inner));
  return result;
}

std::optional<AifsValue> AifsAlgebra::callOnMaps(const std::string& name,
                                                 const std::vector<AifsValue>& arguments) {
  const auto only = [&]() -> const AifsValue& {
    if (arguments.size() != 1) throw InputError(name + " takes one value.");
    return arguments[0];
  };
  if (name == "$companion") return companion(arguments);
  if (name == "$diagonal") return diagonal(only());
  if (name == "$union") return joined(only(), '|');
  if (name == "$exchange") {
    Affine map = Affine::scaling(dimension_, Real(0));
    for (std::size_t i = 0; i < dimension_; ++i) map.at(i, dimension_ - 1 - i) += 1;
    return AifsValue::of(std::move(map));
  }
  if (name == "$charpoly") {
    spend(dimension_ * dimension_ * dimension_ * dimension_ / 2);
    // As $companion takes them: from the lowest power up, and without the highest.
    const std::vector<Real> factors = characteristicPolynomial(mapOf(only()));
    AifsValue result = AifsValue::listOf({});
    for (std::size_t i = dimension_; i > 0; --i) result.list.push_back(finite(snapped(factors[i])));
    return result;
  }
  if (name != "$style" && name != "$thickness") return std::nullopt;
  droppedStyles_ = true;
  return AifsValue::of(Real(1, kRelationBits));
}

std::optional<AifsValue> AifsAlgebra::call(const std::string& name,
                                           const std::vector<AifsValue>& arguments) {
  spend(dimension_ * dimension_ + 100);
  if (name.starts_with('$')) return callOnMaps(name, arguments);
  if (name == "if" && arguments.size() == 2)
    return AifsValue::of(Real(compared(arguments[0], arguments[1]), kRelationBits));
  if (name == "arg") {
    if (arguments.size() != 2) throw InputError("arg takes two numbers, x and y.");
    // The sign of a rounding error, or of a zero, would choose between a half turn and its
    // negative.
    const Real y = snapped(arguments[1].asNumber());
    return finite(mpfr::atan2(y == 0 ? longZero() : y, arguments[0].asNumber()));
  }
  using Function = int (*)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
  const std::map<std::string_view, Function> functions{
      {"sin", mpfr_sin},          {"cos", mpfr_cos},        {"tan", mpfr_tan},
      {"asin", mpfr_asin},        {"acos", mpfr_acos},      {"atan", mpfr_atan},
      {"exp", mpfr_exp},          {"log", mpfr_log},        {"sqrt", mpfr_sqrt},
      {"floor", mpfr_rint_floor}, {"ceil", mpfr_rint_ceil}, {"abs", mpfr_abs}};
  const auto function = functions.find(name);
  if (function == functions.end()) return std::nullopt;
  if (arguments.size() != 1) throw InputError(name + " takes one number.");
  Real result(0, kRelationBits);
  function->second(result.mpfr_ptr(), snapped(arguments[0].asNumber()).mpfr_srcptr(), MPFR_RNDN);
  return finite(result);
}

}  // namespace supertile
