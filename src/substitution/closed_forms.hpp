#pragma once

#include <functional>

#include "math/integer_relation.hpp"
#include "math/real_point.hpp"
#include "substitution/rule.hpp"

namespace supertile {

/// Writes numbers of kRelationBits as exact expressions. Each becomes a sum of fractions of a few
/// irrationals, to which it adds as it needs: square roots, cosines, or the roots of polynomials.
/// What is not algebraic is written as a decimal.
class ClosedForms {
 public:
  /// The constants that it defines do not take the names of the rule's.
  explicit ClosedForms(const Rule& rule = {});

  std::string text(const Real& value);
  /// For a number whose square is likely to be simpler.
  std::string rootText(const Real& value);
  /// The direction of a vector, in degrees.
  std::string angleText(const Point<Real>& direction);
  /// Sets `mirror`, `rotate` and `at` for a map into a tile's own coordinates. `at` is multiplied
  /// by the expansion, which `factor` spells.
  void place(Placement& placement, const Similarity<Real>& map, const Real& expansion,
             const std::string& factor);

  /// Gives an expression a name, which it returns.
  std::string define(const std::string& stem, const std::string& expression);
  [[nodiscard]] const std::vector<Constant>& constants() const { return constants_; }

 private:
  struct Term {
    std::string text;  ///< Empty for the number 1.
    Real value;
  };
  using Terms = std::vector<Term>;

  /// The value as a sum of fractions of the terms, which must be independent.
  static std::optional<std::string> sumOf(const Real& value, const Terms& terms);
  static void addIfNew(Terms& terms, const Term& term);
  /// Returns false if no family of square roots or cosines gives the value.
  bool adoptFamily(const Real& value, std::size_t degree);
  /// Adds terms that give the value. Returns false if it is not algebraic.
  bool extend(const Real& value);

  std::vector<std::string> takenNames_;
  std::vector<Constant> constants_;
  Terms lengths_;
  Terms angles_;
  int failures_ = 0;  ///< Each costs a good part of a second, so after two it stops looking.
  std::map<std::string, std::string> known_;  ///< By the value's first digits.
};

}  // namespace supertile
