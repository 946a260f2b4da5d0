#pragma once

#include "render/gpu/device.hpp"
#include "render/renderer.hpp"

namespace supertile {

/// One that needs no display. Throws RunError if there is none.
std::unique_ptr<Renderer> openHeadlessRenderer();

/// One for the window whose OpenGL context is current, and must stay so for as long as it lives.
std::unique_ptr<Renderer> openWindowRenderer(const Device& device);

/// Clears that window to the grey that shows through a transparent background.
void clearScreen();

}  // namespace supertile
