#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "base/color.hpp"
#include "math/expression.hpp"

namespace supertile {

/// An expression, and the line of the rule file that it stands on.
struct Number {
  Expression expression;
  int line = 0;
};

using NumberPair = std::array<Number, 2>;

/// Negate x if `mirror`, turn anticlockwise by `rotate` degrees, then move by `at`.
struct Placement {
  std::size_t tile = 0;  ///< Index into Rule::tiles.
  bool mirror = false;
  Number rotate;
  NumberPair at;
  bool reverse = false;  ///< Visit the tile's whole subtree backwards.
  int line = 0;
};

/// Child numbers, from 1 and in visiting order, that lead from a tile to one of its descendants.
using TilePath = std::vector<int>;

struct Prototile {
  std::string name;
  std::vector<NumberPair> outline;
  std::vector<Placement> children;  ///< Inside the expanded outline, in visiting order.
  std::vector<NumberPair> intervals;
  TilePath anchor;
  std::optional<Color> color;
  int line = 0;
};

struct Patch {
  std::string name;
  std::vector<Placement> tiles;
  int line = 0;
};

struct Constant {
  std::string name;
  Number value;
};

/// A substitution rule as it was written, with every number still an expression.
struct Rule {
  std::string origin;  ///< The file or built-in name, for messages.
  std::string text;    ///< The rule file itself, in UTF-8.
  std::string name;
  Number expansion;
  std::string defaultSeed;
  std::vector<Constant> constants;  ///< Each uses only those before it.
  std::vector<Prototile> tiles;
  std::vector<Patch> patches;
  /// The base-10 logarithm of the widest gap or overlap that rounded decimals leave between tiles,
  /// in the tiles' own units. Absent if the tiles fit exactly.
  std::optional<double> misfitLog10;

  /// The prototiles, then the patches.
  [[nodiscard]] std::vector<std::string> seedNames() const;
  /// The position of a name in `seedNames`. Throws InputError with a suggestion.
  [[nodiscard]] std::size_t seedIndex(std::string_view seed) const;
  /// What a seed, by that position, is made of: a prototile's children or a patch's tiles.
  [[nodiscard]] const std::vector<Placement>& piecesOf(std::size_t seed) const {
    return seed < tiles.size() ? tiles[seed].children : patches[seed - tiles.size()].tiles;
  }
  std::vector<Placement>& piecesOf(std::size_t seed) {
    return seed < tiles.size() ? tiles[seed].children : patches[seed - tiles.size()].tiles;
  }
  /// The problem with this rule's file and `line` in front.
  [[nodiscard]] std::string located(int line, std::string_view problem) const;
  /// Throws that as an InputError.
  [[noreturn]] void fail(int line, std::string_view problem) const;
};

/// Reads a path such as 3,2,1,2. Throws InputError.
TilePath parseTilePath(std::string_view text);
std::string toString(const TilePath& path);

}  // namespace supertile
