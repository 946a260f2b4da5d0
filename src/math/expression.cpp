#include "math/expression.hpp"

#include <fmt/format.h>

#include "math/error.hpp"
#include "math/expression_parser.hpp"
#include "math/text.hpp"

namespace supertile {
namespace {

using Operation = Expression::Operation;

constexpr unsigned long kFullTurn = 360;

Real lookUp(const std::string& name, Bits bits, const Expression::Values& constants) {
  if (const auto found = constants.find(name); found != constants.end()) {
    Real value = found->second;
    value.set_prec(bits);
    return value;
  }
  if (lowercase(name) == "pi") return mpfr::const_pi(bits);
  if (lowercase(name) == "phi") return (mpfr::sqrt(Real(5, bits)) + 1) / 2;
  std::vector<std::string> known{"phi", "pi"};
  for (const auto& constant : constants) known.push_back(constant.first);
  throw InputError(
      fmt::format("there is no constant {}. {}", inQuotes(name), suggestion(name, known)));
}

bool isBinary(Operation operation) {
  return (operation >= Operation::Add && operation <= Operation::Power) ||
         operation == Operation::Atan2;
}

int applyBinary(Operation operation, mpfr_ptr a, mpfr_srcptr b) {
  switch (operation) {
    case Operation::Add:
      return mpfr_add(a, a, b, MPFR_RNDN);
    case Operation::Subtract:
      return mpfr_sub(a, a, b, MPFR_RNDN);
    case Operation::Multiply:
      return mpfr_mul(a, a, b, MPFR_RNDN);
    case Operation::Divide:
      return mpfr_div(a, a, b, MPFR_RNDN);
    case Operation::Power:
      return mpfr_pow(a, a, b, MPFR_RNDN);
    default:
      return mpfr_atan2u(a, a, b, kFullTurn, MPFR_RNDN);
  }
}

int applyUnary(Operation operation, mpfr_ptr a) {
  switch (operation) {
    case Operation::Negate:
      return mpfr_neg(a, a, MPFR_RNDN);
    case Operation::Sqrt:
      return mpfr_sqrt(a, a, MPFR_RNDN);
    case Operation::Cbrt:
      return mpfr_cbrt(a, a, MPFR_RNDN);
    case Operation::Sin:
      return mpfr_sinu(a, a, kFullTurn, MPFR_RNDN);
    case Operation::Cos:
      return mpfr_cosu(a, a, kFullTurn, MPFR_RNDN);
    case Operation::Tan:
      return mpfr_tanu(a, a, kFullTurn, MPFR_RNDN);
    case Operation::Asin:
      return mpfr_asinu(a, a, kFullTurn, MPFR_RNDN);
    case Operation::Acos:
      return mpfr_acosu(a, a, kFullTurn, MPFR_RNDN);
    default:
      return mpfr_atanu(a, a, kFullTurn, MPFR_RNDN);
  }
}

void requireUsable(const Real& value, const std::string& text) {
  if (mpfr::isnan(value) || mpfr::isinf(value)) {
    throw InputError(
        fmt::format("{} has no real value. Look for a division by zero, a huge power or a function "
                    "outside its domain.",
                    inQuotes(text)));
  }
  if (log2Of(value) > Expression::kMaxMagnitude * std::log2(10.0)) {
    throw InputError(fmt::format("{} passes the limit of 1e{}. Use smaller numbers.",
                                 inQuotes(text), Expression::kMaxMagnitude));
  }
}

}  // namespace

Expression::Expression(std::string_view text) : text_(text), steps_(parseExpression(text)) {}

Real Expression::evaluate(Bits bits, const Values& constants) const {
  std::vector<Real> stack;
  for (const Step& step : steps_) {
    if (step.operation == Operation::Number) {
      stack.push_back(step.number.toReal(bits));
    } else if (step.operation == Operation::Name) {
      stack.push_back(lookUp(step.name, bits, constants));
    } else if (isBinary(step.operation)) {
      applyBinary(step.operation, stack[stack.size() - 2].mpfr_ptr(), stack.back().mpfr_srcptr());
      stack.pop_back();
    } else {
      applyUnary(step.operation, stack.back().mpfr_ptr());
    }
    requireUsable(stack.back(), text_);
  }
  return stack.back();
}

}  // namespace supertile
