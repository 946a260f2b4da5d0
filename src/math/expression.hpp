#pragma once

#include <cstdint>
#include <map>
#include <memory>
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
  /// Of the polynomial in `root`.
  static constexpr std::size_t kMaxDegree = 200;
  /// A root can be far less accurate than its coefficients, so those get this many more bits.
  static constexpr Bits kRootGuardBits = 1024;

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
    Atan2,
    Variable,  ///< The x of the nearest Root that follows.
    Root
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

  [[nodiscard]] const std::string& text() const;
  [[nodiscard]] const std::vector<Step>& steps() const;
  [[nodiscard]] bool hasNames() const;
  [[nodiscard]] bool hasRoot() const;

  /// `constants` gives the names other than phi and pi. Throws InputError for an unknown name or a
  /// value that is not a real number.
  [[nodiscard]] Real evaluate(Bits bits, const Values& constants = {}) const;

 private:
  struct Content;

  [[nodiscard]] const Content& content() const;

  /// Shared between copies, since a rule can hold millions. Null for zero.
  std::shared_ptr<const Content> content_;
};

}  // namespace supertile
