#pragma once

#include <memory>

#include "substitution/rule.hpp"

namespace supertile {

/// The text of a rule file, with every expression as it was written. Comments are not kept, and a
/// rule of letters is written as its tiles.
std::string writeRule(const Rule& rule);

/// Makes an edited copy of a rule whole again: drops anchors that no longer lead to a copy,
/// rewrites its text and validates it. Throws InputError.
std::shared_ptr<const Rule> finishEditing(Rule rule);

}  // namespace supertile
