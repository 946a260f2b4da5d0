#pragma once

#include <cstdint>

#include "substitution/geometry.hpp"

namespace supertile {

/// Tells curves apart by their first level with a few thousand tiles.
std::uint64_t fingerprint(const Geometry& geometry, std::size_t seed);

}  // namespace supertile
