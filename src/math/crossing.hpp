#pragma once

#include <optional>

#include "math/polygon.hpp"

namespace supertile {

/// A place where a polygon passes through itself, or goes round some area twice. Merely touching
/// itself, at a point or along an edge, is not that. Points within `tolerance` count as one.
std::optional<Vec> findCrossing(const Polygon& polygon, double tolerance);

}  // namespace supertile
