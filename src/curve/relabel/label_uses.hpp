#pragma once

#include "curve/relabel/label_picker.hpp"
#include "math/digraph.hpp"

namespace supertile {

/// For each of the picker's orbits, those that lie on some path of it. Absent if there are too many
/// paths to follow.
std::optional<Digraph> usesOf(const LabelPicker& picker);

/// By orbit, in how few levels it can have `target` among its descendants: 0 if never.
std::vector<int> levelsDownTo(const Digraph& uses, std::size_t target);

}  // namespace supertile
