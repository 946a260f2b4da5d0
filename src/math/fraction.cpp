#include "math/fraction.hpp"

#include <fmt/format.h>
#include <supertile/error.hpp>

#include "base/text.hpp"
#include "math/expression_parser.hpp"

namespace supertile {
namespace {

using Operation = Expression::Operation;

/// About a hundred thousand digits.
constexpr std::size_t kMostBits = 340'000;

std::size_t bitsOf(const mpq_class& value) {
  return mpz_sizeinbase(value.get_num_mpz_t(), 2) + mpz_sizeinbase(value.get_den_mpz_t(), 2);
}

std::optional<mpq_class> power(const mpq_class& base, const mpq_class& exponent) {
  const mpz_class times = abs(exponent.get_num());
  if (exponent.get_den() != 1 || times * bitsOf(base) > kMostBits || (base == 0 && exponent < 0))
    return std::nullopt;
  mpq_class result;
  mpz_pow_ui(result.get_num_mpz_t(), base.get_num_mpz_t(), times.get_ui());
  mpz_pow_ui(result.get_den_mpz_t(), base.get_den_mpz_t(), times.get_ui());
  return exponent < 0 ? mpq_class(1 / result) : result;
}

std::optional<mpq_class> combine(Operation operation, const mpq_class& a, const mpq_class& b) {
  switch (operation) {
    case Operation::Add:
      return a + b;
    case Operation::Subtract:
      return a - b;
    case Operation::Multiply:
      return a * b;
    case Operation::Divide:
      return b == 0 ? std::nullopt : std::optional<mpq_class>(a / b);
    case Operation::Power:
      return power(a, b);
    default:
      return std::nullopt;
  }
}

}  // namespace

std::optional<mpq_class> exactValue(const Expression& expression, const Fractions& constants) {
  std::vector<mpq_class> stack;
  for (const Expression::Step& step : parseExpression(expression.text())) {
    if (step.operation == Operation::Number) {
      stack.push_back(step.number.toRational());
    } else if (step.operation == Operation::Name) {
      const auto found = constants.find(step.name);
      if (found == constants.end()) return std::nullopt;
      stack.push_back(found->second);
    } else if (step.operation == Operation::Negate) {
      stack.back() = -stack.back();
    } else {
      const auto result = stack.size() < 2
                              ? std::nullopt
                              : combine(step.operation, stack[stack.size() - 2], stack.back());
      if (!result || bitsOf(*result) > kMostBits) return std::nullopt;
      stack.pop_back();
      stack.back() = *result;
    }
  }
  return stack.back();
}

mpq_class parseParameter(std::string_view text) {
  const std::optional<mpq_class> value = exactValue(Expression(text));
  if (!value || *value < 0 || *value > 1) {
    throw InputError(fmt::format(
        "{} is no value of t. Write a decimal or a fraction from 0 to 1, such as 0.25 or 1/3.",
        inQuotes(text)));
  }
  return *value;
}

Real toReal(const mpq_class& value, Bits bits) { return {value.get_mpq_t(), bits}; }

}  // namespace supertile
