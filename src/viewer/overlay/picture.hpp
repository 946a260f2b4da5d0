#pragma once

#include "viewer/state/display.hpp"

namespace supertile {

/// Puts the picture behind ImGui's windows, in the middle. If that needs no ImGui, it returns what
/// Gui::endFrame must call instead.
std::function<void()> showPicture(const ShownPicture& picture);

}  // namespace supertile
