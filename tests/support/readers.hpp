#pragma once

#include <string>

namespace supertile::testing {

/// Gives the bytes to every reader, as the program would: expression, rule, scene, keyframes, PNG
/// and SVG. Returns whether any took them. Only InputError is caught.
bool readAsEverything(const std::string& bytes);

/// A rule of unit squares, each cut into `side` x `side` in a snake, with labels that all occur.
std::string gridRule(int tiles, int side);

}  // namespace supertile::testing
