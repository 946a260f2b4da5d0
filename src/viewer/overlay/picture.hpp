#pragma once

#include "viewer/state/display.hpp"

namespace supertile {

/// Puts the picture behind ImGui's windows, in the middle.
void showPicture(const ShownPicture& picture);

}  // namespace supertile
