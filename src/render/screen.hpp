#pragma once

#include "scene/camera.hpp"

// What is done to the window whose OpenGL context is current.

namespace supertile {

/// Clears the window to the grey that shows through a transparent background.
void clearScreen();

/// Whether `copyToScreen` works in the window. A driver's settings can forbid it.
bool screenTakesCopies();
/// Copies a ScreenImage, by its id, pixel for pixel and with no blending. `corner` is where its
/// bottom left goes, counted upwards. A software driver does this far faster than it draws.
void copyToScreen(unsigned image, Size size, Point<int> corner);

}  // namespace supertile
