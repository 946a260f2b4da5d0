#pragma once

#include <optional>

#include "substitution/geometry.hpp"

namespace supertile {

/// Whether the closed approximants of a seed are simple polygons.
struct Simplicity {
  int level = 0;  ///< The first that is not, or else the last that was tested.
  std::optional<Contact> contact;
  Vec where;  ///< Of the contact.
};

/// Tests each level from 1 up that has from 3 to `mostTiles` tiles.
Simplicity testSimplicity(const Rule& rule, const Geometry& geometry, std::size_t seed,
                          long mostTiles);

}  // namespace supertile
