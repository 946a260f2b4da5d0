#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "math/decimal.hpp"

namespace supertile {

/// A number as the user wrote it, such as "phi*cos(36)". It can be evaluated to any precision.
/// Angles are degrees.
class Expression {
 public:
  static constexpr std::size_t kMaxLength = 25'000;
  static constexpr int kMaxDepth = 100;
  /// No value on the way to the result may exceed ten to this power.
  static constexpr int kMaxMagnitude = 300;

  enum class Operation : std::uint8_t {
    Number,
    Name,
    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Sqrt,
    Cbrt,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Atan2
  };

  /// One instruction of a stack machine.
  struct Step {
    Operation operation = Operation::Number;
    Decimal number;
    std::string name;
  };

  using Values = std::map<std::string, Real, std::less<>>;

  /// Zero.
  Expression() = default;
  /// Throws InputError, naming the character at fault.
  explicit Expression(std::string_view text);

  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }

  /// `constants` gives the names other than phi and pi. Throws InputError for an unknown name or a
  /// value that is not a real number.
  [[nodiscard]] Real evaluate(Bits bits, const Values& constants = {}) const;

 private:
  std::string text_ = "0";
  std::vector<Step> steps_{Step{}};
};

}  // namespace supertile
