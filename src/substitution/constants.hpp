#pragma once

#include <vector>

#include "substitution/rule.hpp"

namespace supertile {

/// Orders the rule's constants so that each comes after those that it uses. Throws InputError for a
/// cycle.
void orderConstants(Rule& rule);

/// The values of the constants that the rule's other numbers name, good enough to evaluate those at
/// `bits`. Throws InputError if any constant has no value.
Expression::Values constantsInUse(const Rule& rule, Bits bits);

}  // namespace supertile
