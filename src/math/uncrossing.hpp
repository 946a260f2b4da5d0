#pragma once

#include "math/polygon.hpp"

namespace supertile {

/// An open path with the same ends and the same edges that nowhere crosses itself. Each crossing
/// becomes two more points, where it touches itself, and the loop between them runs backwards. The
/// even-odd rule fills the same, but neighbouring edges now run in opposite directions.
///
/// Absent if there are more than `mostCrossings`.
std::optional<Polygon> uncrossed(const Polygon& path, std::size_t mostCrossings);

}  // namespace supertile
