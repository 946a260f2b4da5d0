#pragma once

#include <bitset>
#include <functional>

#include "curve/relabel/doors.hpp"

namespace supertile {

using DoorSet = std::bitset<kMostDoors>;

/// A *label* is a group with a door to enter by and one to leave by. It lives if a path between
/// them runs through all of the group's pieces by living labels.
struct LivingLabels {
  /// By group and door, the doors to which such a path leads.
  std::vector<std::vector<DoorSet>> solvable;
  /// The same with their images under the symmetries, as lists.
  std::vector<std::vector<std::vector<std::size_t>>> usable;
  /// False if a group had too many paths to follow, so that some labels may have died that need
  /// not.
  bool exhaustive = true;
};

/// Starts with all labels, and drops those with no path until none drops. Absent if `proceed`,
/// which any thread may call, returns false.
std::optional<LivingLabels> livingLabels(const std::vector<Doors>& doors,
                                         const std::function<bool()>& proceed);

}  // namespace supertile
