#pragma once

#include <string>
#include <vector>

#include "math/integer_relation.hpp"
#include "math/real_point.hpp"

namespace supertile {

/// Sets of the plane, each the union of similar copies of the sets. Both readers make one, with
/// kRelationBits.
struct SetSystem {
  struct Part {
    std::size_t set = 0;
    Similarity<Real> map;
  };
  struct Set {
    std::string name;
    std::vector<Part> parts;
  };

  std::string title;
  std::vector<Set> sets;  ///< The first is shown, unless there is a `figure`.
  Set figure;             ///< Copies that do not shrink, which become a patch.
};

/// The text of a rule file whose tiles are those sets, with outlines if they are polygons. Throws
/// InputError, with the reason alone, if they are no tiling.
std::string ruleTextOf(SetSystem system);

}  // namespace supertile
