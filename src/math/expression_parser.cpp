#include "math/expression_parser.hpp"

#include <fmt/format.h>
#include <supertile/error.hpp>

#include <algorithm>
#include <array>
#include <initializer_list>
#include <utility>

#include "base/text.hpp"

namespace supertile {
namespace {

using Operation = Expression::Operation;

constexpr std::array<std::pair<std::string_view, Operation>, 9> kFunctions{{
    {"sqrt", Operation::Sqrt},
    {"cbrt", Operation::Cbrt},
    {"sin", Operation::Sin},
    {"cos", Operation::Cos},
    {"tan", Operation::Tan},
    {"asin", Operation::Asin},
    {"acos", Operation::Acos},
    {"atan", Operation::Atan},
    {"atan2", Operation::Atan2},
}};

bool isDigit(char c) { return c >= '0' && c <= '9'; }
bool isLetter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }

/// Recursive descent. From loosest to tightest: + -, * /, a sign, ^ (from the right), a value.
class Parser {
 public:
  explicit Parser(std::string_view text) : text_(text), rest_(text) {}

  std::vector<Expression::Step> run() {
    if (text_.size() > Expression::kMaxLength)
      fail(fmt::format("it is longer than the limit of {} bytes. Name its parts as constants",
                       Expression::kMaxLength));
    sum();
    skipSpace();
    if (rest_.starts_with(','))
      fail("a comma is not allowed. Write a decimal point, not a decimal comma");
    if (!rest_.empty()) fail("an operator is missing. Use + - * / or ^");
    return std::move(steps_);
  }

 private:
  [[noreturn]] void fail(std::string_view problem) const {
    const std::string_view read = text_.substr(0, text_.size() - rest_.size());
    const auto characters = std::count_if(read.begin(), read.end(), [](char byte) {
      return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U;
    });
    const bool punctuated = problem.ends_with('?') || problem.ends_with('.');
    throw InputError(fmt::format("in {} at character {}: {}{}", inQuotes(text_), characters + 1,
                                 problem, punctuated ? "" : "."));
  }

  bool takeHere(std::initializer_list<std::string_view> spellings) {
    const auto* match =
        std::find_if(spellings.begin(), spellings.end(),
                     [&](std::string_view word) { return rest_.starts_with(word); });
    if (match == spellings.end()) return false;
    rest_.remove_prefix(match->size());
    return true;
  }

  void skipSpace() {
    while (takeHere({" ", "\t", "\r", "\n", "\u00a0", "\u2009", "\u202f"})) {
    }
  }

  bool take(std::initializer_list<std::string_view> spellings) {
    skipSpace();
    return takeHere(spellings);
  }

  bool takeMinus() { return take({"-", "−", "–"}); }
  void emit(Operation operation) { steps_.push_back({operation, {}, {}}); }
  void emitName(std::string_view name) {
    steps_.push_back({Operation::Name, {}, std::string(name)});
  }
  void emitNumber(const Decimal& value) { steps_.push_back({Operation::Number, value, {}}); }

  /// Parses with `rule`, then applies `operation` to what it left on the stack.
  void apply(void (Parser::*rule)(), Operation operation) {
    nested(rule);
    emit(operation);
  }

  void nested(void (Parser::*rule)()) {
    if (++depth_ > Expression::kMaxDepth) {
      fail(fmt::format("it is nested more than {} deep. Name its parts as constants",
                       Expression::kMaxDepth));
    }
    (this->*rule)();
    --depth_;
  }

  void sum() {
    product();
    while (true) {
      if (take({"+"})) {
        apply(&Parser::product, Operation::Add);
      } else if (takeMinus()) {
        apply(&Parser::product, Operation::Subtract);
      } else {
        return;
      }
    }
  }

  void product() {
    signedValue();
    while (true) {
      if (take({"*", "×", "·", "⋅"})) {
        apply(&Parser::signedValue, Operation::Multiply);
      } else if (take({"/", "÷", "⁄"})) {
        apply(&Parser::signedValue, Operation::Divide);
      } else {
        return;
      }
    }
  }

  void signedValue() {
    if (takeMinus()) return apply(&Parser::signedValue, Operation::Negate);
    if (take({"+"})) return nested(&Parser::signedValue);
    power();
    // They also write 3x and 2(x - 1) in polynomials.
    if (inPolynomial_ && (rest_.starts_with('x') || rest_.starts_with('(')))
      return apply(&Parser::signedValue, Operation::Multiply);
    // Papers write 3√3 and 2π for products.
    for (const std::string_view symbol : {"√", "φ", "ϕ", "π"}) {
      if (rest_.starts_with(symbol)) return apply(&Parser::signedValue, Operation::Multiply);
    }
  }

  void power() {
    value();
    if (inPolynomial_) superscript();
    for (const auto& [symbol, exponent] : {std::pair{"²", 2.0}, std::pair{"³", 3.0}}) {
      if (takeHere({symbol})) {
        emitNumber(Decimal(exponent));
        emit(Operation::Power);
      }
    }
    takeHere({"°", "º"});
    if (take({"^"})) apply(&Parser::signedValue, Operation::Power);
  }

  void superscript() {
    constexpr std::array<std::string_view, 10> kDigits{"⁰", "¹", "²", "³", "⁴",
                                                       "⁵", "⁶", "⁷", "⁸", "⁹"};
    std::string digits;
    for (std::size_t digit = 0; digit < kDigits.size();) {
      if (takeHere({kDigits[digit]})) {
        digits += static_cast<char>('0' + std::exchange(digit, 0));
      } else {
        ++digit;
      }
    }
    if (digits.empty()) return;
    emitNumber(Decimal::parse(digits));
    emit(Operation::Power);
  }

  /// What follows "root(".
  void root() {
    const bool outer = std::exchange(inPolynomial_, true);
    nested(&Parser::sum);
    if (take({"="})) apply(&Parser::sum, Operation::Subtract);
    inPolynomial_ = outer;
    if (!take({","}))
      fail("root takes a polynomial in x and a guess, as in root(x^3 - x - 1, 1.3)");
    nested(&Parser::sum);
    close();
    emit(Operation::Root);
  }

  void value() {
    if (take({"("})) {
      nested(&Parser::sum);
      return close();
    }
    if (take({"√"})) return apply(&Parser::value, Operation::Sqrt);
    if (take({"∛"})) return apply(&Parser::value, Operation::Cbrt);
    if (take({"φ", "ϕ"})) return emitName("phi");
    if (take({"π"})) return emitName("pi");
    if (!rest_.empty() && (isDigit(rest_[0]) || rest_[0] == '.')) return number();
    if (!rest_.empty() && isLetter(rest_[0])) return nameOrCall();
    fail("a number, a name or a bracket is expected");
  }

  void close() {
    if (take({")"})) return;
    fail(rest_.starts_with(',')
             ? "a comma is not allowed. Write a decimal point, not a decimal comma"
             : "a closing bracket is missing");
  }

  void number() {
    std::size_t end = std::min(rest_.find_first_not_of("0123456789."), rest_.size());
    if (end < rest_.size() && (rest_[end] == 'e' || rest_[end] == 'E')) {
      std::size_t digits = end + 1;
      for (const std::string_view sign : {"-", "+", "−"}) {
        if (rest_.substr(end + 1).starts_with(sign)) digits += sign.size();
      }
      if (digits < rest_.size() && isDigit(rest_[digits])) {
        end = std::min(rest_.find_first_not_of("0123456789", digits), rest_.size());
      }
    }
    emitNumber(Decimal::parse(rest_.substr(0, end)));
    rest_.remove_prefix(end);
  }

  void nameOrCall() {
    std::size_t end = 0;
    while (end < rest_.size() && (isLetter(rest_[end]) || isDigit(rest_[end]))) ++end;
    const std::string_view name = rest_.substr(0, end);
    rest_.remove_prefix(end);
    if (inPolynomial_ && name == "x") return emit(Operation::Variable);
    if (!take({"("})) return emitName(name);
    if (lowercase(name) == "root") return root();

    std::vector<std::string> known{"root"};
    for (const auto& [spelling, operation] : kFunctions) {
      known.emplace_back(spelling);
      if (lowercase(name) != spelling) continue;
      nested(&Parser::sum);
      if (operation == Operation::Atan2) {
        if (!take({","})) fail("atan2 takes two numbers, as in atan2(y, x)");
        nested(&Parser::sum);
      }
      close();
      return emit(operation);
    }
    fail(fmt::format("there is no function {}. {}", inQuotes(name), suggestion(name, known)));
  }

  std::string_view text_;
  std::string_view rest_;
  std::vector<Expression::Step> steps_;
  int depth_ = 0;
  bool inPolynomial_ = false;  ///< There x is the variable, whatever the constants are called.
};

}  // namespace

std::vector<Expression::Step> parseExpression(std::string_view text) { return Parser(text).run(); }

}  // namespace supertile
