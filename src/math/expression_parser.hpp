#pragma once

#include "math/expression.hpp"

namespace supertile {

/// Translates an expression into postfix steps. Throws InputError.
std::vector<Expression::Step> parseExpression(std::string_view text);

}  // namespace supertile
