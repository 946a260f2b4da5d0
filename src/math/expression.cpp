#include "math/expression.hpp"

#include <fmt/format.h>
#include <supertile/error.hpp>

#include <mutex>

#include "base/text.hpp"
#include "math/expression_parser.hpp"
#include "math/polynomial.hpp"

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
  if (log2Of(value) > toLog2(Expression::kMaxMagnitude)) {
    throw InputError(fmt::format("{} passes the limit of 1e{}. Use smaller numbers.",
                                 inQuotes(text), Expression::kMaxMagnitude));
  }
}

/// Evaluates an expression with `root` in it. Every value is a polynomial, most of degree 0.
class RootEvaluator {
 public:
  RootEvaluator(const std::string& text, Bits bits, const Expression::Values& constants)
      : text_(text), bits_(bits), accuracy_(bits), constants_(constants) {}

  Real run() {
    for (const Expression::Step& step : parseExpression(text_)) {
      Polynomial value = valueOf(step);
      if (value.degree() == 0) requireUsable(value.coefficient(0), text_);
      stack_.push_back(std::move(value));
    }
    return pop().coefficient(0);
  }

 private:
  [[noreturn]] void fail(std::string_view problem) const {
    throw InputError(fmt::format("in {}: {}", inQuotes(text_), problem));
  }

  Polynomial pop() {
    Polynomial top = std::move(stack_.back());
    stack_.pop_back();
    return top;
  }

  [[nodiscard]] Real numberIn(const Polynomial& value) const {
    if (value.degree() == 0) return value.coefficient(0);
    fail(
        "root needs a polynomial in x. Keep x out of functions, divisors and exponents, and raise "
        "it only to whole powers from 0 up.");
  }

  void requireDegree(const Real& degree) const {
    if (degree <= static_cast<double>(Expression::kMaxDegree)) return;
    fail(
        fmt::format("the polynomial's degree is past the limit of {}. Give the factor that has "
                    "the root.",
                    Expression::kMaxDegree));
  }

  [[nodiscard]] Polynomial raised(const Polynomial& base, Real exponent) const {
    exponent.set_prec(accuracy_ / 2);  // Forgives the rounding in such as 6/3 or sqrt(2)^2.
    if (exponent < 0 || !mpfr::isint(exponent)) return Polynomial(numberIn(base));
    requireDegree(exponent * static_cast<double>(base.degree()));
    Polynomial result(Real(1, bits_));
    for (long times = exponent.toLong(); times > 0; --times) result = result * base;
    return result;
  }

  [[nodiscard]] Polynomial combined(Operation operation, const Polynomial& a,
                                    const Polynomial& b) const {
    if (operation == Operation::Add) return a + b;
    if (operation == Operation::Subtract) return a + -b;
    if (operation == Operation::Multiply) {
      requireDegree(static_cast<double>(a.degree() + b.degree()));
      return a * b;
    }
    const Real second = numberIn(b);
    if (operation == Operation::Divide) {
      requireUsable(1 / second, text_);
      return a * Polynomial(1 / second);
    }
    if (operation == Operation::Power && a.degree() > 0) return raised(a, second);
    if (operation == Operation::Root) {
      try {
        return Polynomial(nearestRoot(a, second, accuracy_));
      } catch (const InputError& error) {
        fail(error.what());
      }
    }
    Real first = numberIn(a);
    applyBinary(operation, first.mpfr_ptr(), second.mpfr_srcptr());
    return Polynomial(first);
  }

  Polynomial valueOf(const Expression::Step& step) {
    if (step.operation == Operation::Number) return Polynomial(step.number.toReal(bits_));
    if (step.operation == Operation::Variable) return Polynomial::variable(bits_);
    if (step.operation == Operation::Name) {
      if (const auto found = constants_.find(step.name); found != constants_.end())
        accuracy_ = std::min(accuracy_, found->second.get_prec());
      return Polynomial(lookUp(step.name, bits_, constants_));
    }
    const Polynomial last = pop();
    if (step.operation == Operation::Negate) return -last;
    if (isBinary(step.operation) || step.operation == Operation::Root)
      return combined(step.operation, pop(), last);
    Real value = numberIn(last);
    applyUnary(step.operation, value.mpfr_ptr());
    return Polynomial(value);
  }

  const std::string& text_;
  Bits bits_;
  Bits accuracy_;  ///< That of the least precise constant so far.
  const Expression::Values& constants_;
  std::vector<Polynomial> stack_;
};

}  // namespace

/// Steps take fifty times the room of their text, so they are kept only for callers of `steps`.
struct Expression::Content {
  explicit Content(std::string_view written) : text(written) {
    for (const Step& step : parseExpression(written)) {
      hasNames = hasNames || step.operation == Operation::Name;
      hasRoot = hasRoot || step.operation == Operation::Root;
    }
  }

  std::string text;
  bool hasNames = false;
  bool hasRoot = false;
  mutable std::once_flag parsed;
  mutable std::unique_ptr<const std::vector<Step>> steps;
};

Expression::Expression(std::string_view text) : content_(std::make_shared<const Content>(text)) {}

const Expression::Content& Expression::content() const {
  static const Content kZero("0");
  return content_ ? *content_ : kZero;
}

const std::string& Expression::text() const { return content().text; }
bool Expression::hasNames() const { return content().hasNames; }
bool Expression::hasRoot() const { return content().hasRoot; }

const std::vector<Expression::Step>& Expression::steps() const {
  const Content& own = content();
  std::call_once(own.parsed, [&] {
    own.steps = std::make_unique<const std::vector<Step>>(parseExpression(own.text));
  });
  return *own.steps;
}

Real Expression::evaluate(Bits bits, const Values& constants) const {
  if (hasRoot()) {
    Real value = RootEvaluator(text(), bits + kRootGuardBits, constants).run();
    value.set_prec(bits);
    return value;
  }
  std::vector<Real> stack;
  for (const Step& step : parseExpression(text())) {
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
    requireUsable(stack.back(), text());
  }
  return stack.back();
}

}  // namespace supertile
