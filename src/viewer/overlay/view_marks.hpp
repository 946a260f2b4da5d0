#pragma once

#include <imgui.h>

#include <string>

#include "math/polygon.hpp"
#include "scene/scene.hpp"

namespace supertile {

// Marks over the picture and under the panel, edged in black so that they show on any colours.
// Places are offsets as in Camera, but as they are turned on screen.

Vec offsetInView(const Scene& scene, const Point<Decimal>& point);
/// Absent while the pointer is elsewhere, over the panel, or pressed.
std::optional<Vec> restingPointer();

/// `label` may be empty.
void markPoint(Vec offset, ImU32 color, const std::string& label = "");
void markPath(const Polygon& offsets, bool closed, ImU32 color);

}  // namespace supertile
