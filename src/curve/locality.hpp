#pragma once

#include "substitution/geometry.hpp"

namespace supertile {

/// For a continuous curve: the greatest ratio of the squared distance between two of its points to
/// the area that it fills between them. It is 6 for Hilbert's curve and 4 for Sierpiński's.
///
/// The result is reached by two real points, so it is never too high. It is within a thousandth
/// unless `mostPairs` pairs of tiles do not suffice to show that.
double localityOf(const Geometry& geometry, std::size_t seed, std::size_t mostPairs = 400'000);

}  // namespace supertile
