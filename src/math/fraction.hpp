#pragma once

#include <optional>

#include "math/expression.hpp"

namespace supertile {

using Fractions = std::map<std::string, mpq_class, std::less<>>;

/// The exact value of an expression that uses only + - * /, whole powers and `constants`. Absent
/// for any other, and for one whose numbers grow past a hundred thousand digits.
std::optional<mpq_class> exactValue(const Expression& expression, const Fractions& constants = {});

/// A decimal or a fraction from 0 to 1, exactly. Throws InputError.
mpq_class parseParameter(std::string_view text);

Real toReal(const mpq_class& value, Bits bits);

}  // namespace supertile
