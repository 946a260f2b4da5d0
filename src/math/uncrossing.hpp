#pragma once

#include <cstdint>

#include "math/polygon.hpp"

namespace supertile {

/// An open path with the same ends and the same edges that nowhere crosses itself. Each crossing
/// becomes two more points, where it touches itself, and the loop between them runs backwards. The
/// even-odd rule fills the same, but neighbouring edges now run in opposite directions.
///
/// Absent if there are more than `mostCrossings`.
std::optional<Polygon> uncrossed(const Polygon& path, std::size_t mostCrossings);

/// The edges of `uncrossed`, as they then run. Its winding numbers are the sum of all three, and
/// those of the path before have the turned loops taken off instead.
struct UncrossedParts {
  Polygon path;  ///< Open, between the same ends.
  std::vector<Polygon> kept;
  std::vector<Polygon> turned;
};

std::optional<UncrossedParts> uncrossedParts(const Polygon& path, std::size_t mostCrossings);

/// Sorts the edges of an uncrossed path, each by the point that it starts from, into groups with
/// like winding numbers beside them. There is more than one if the path winds round one of its
/// ends: strands of two groups may then run side by side in the same direction.
std::vector<std::vector<std::uint32_t>> edgesByWinding(const Polygon& path);

}  // namespace supertile
