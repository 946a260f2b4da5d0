#pragma once

#include "substitution/rule.hpp"

namespace supertile {

/// The most levels for which a child's scale keeps it whole.
constexpr int kMostShrinks = 64;

/// Gives each placement with a scale a shrunk prototile, after those of the file. All else can then
/// take every child for a tile of the next level. Throws InputError for a scale that is no whole
/// power of the expansion.
void unfoldScales(Rule& rule);

/// Undoes that, for writing.
void foldScales(Rule& rule);

}  // namespace supertile
