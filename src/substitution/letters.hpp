#pragma once

#include "base/toml/toml_reader.hpp"
#include "substitution/rule.hpp"

namespace supertile {

/// A prototile of a one-dimensional substitution.
struct Letter {
  std::string name;
  Number length;
  std::vector<std::size_t> children;  ///< From left to right.
};

/// Reads a rule file's `letters`. Throws InputError.
std::vector<Letter> readLetters(const TomlReader& file, const toml::table& letters);

/// A rectangle for each pair of letters, the first along x. Its children are visited column by
/// column, each from the bottom up.
std::vector<Prototile> cartesianSquare(const std::vector<Letter>& letters);

}  // namespace supertile
