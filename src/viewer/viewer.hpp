#pragma once

#include "scene/scene.hpp"

namespace supertile {

/// Opens the window on a shot, and returns when the user closes it. Throws RunError if it cannot
/// open.
void runViewer(const Shot& shot);

}  // namespace supertile
