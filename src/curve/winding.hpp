#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "curve/model.hpp"

namespace supertile {

enum class FillRule : std::uint8_t { EvenOdd, NonZero };

constexpr bool isFilled(FillRule rule, int winding) {
  return rule == FillRule::EvenOdd ? winding % 2 != 0 : winding != 0;
}

/// The winding number about `p` of the closed approximant that runs through `tiles`, each cut
/// `depth` more times. Only supertiles whose hull holds `p` are opened.
int windingAt(const Model& model, const std::vector<Placed<double>>& tiles, int depth, Vec p);

/// Whether the closed approximants of a seed wind in more than two ways, as self-crossing curves
/// do. Decided from samples at several levels, so crossings of negligible area can pass unseen.
bool windsManyWays(const Model& model, std::size_t seed);

}  // namespace supertile
