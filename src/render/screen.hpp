#pragma once

// What is done to the window whose OpenGL context is current. The desktop's OpenGL does it in
// gpu/screen.cpp, and WebGL in web/screen.cpp.

#include <memory>

#include "render/renderer.hpp"
#include "scene/camera.hpp"

namespace supertile {

/// Clears the window to the grey that shows through a transparent background.
void clearScreen();

/// Whether `copyToScreen` works in the window. A driver's settings can forbid it.
bool screenTakesCopies();
/// Copies a ScreenImage, by its id, pixel for pixel and with no blending. `corner` is where its
/// bottom left goes, counted upwards. A software driver does this far faster than it draws.
void copyToScreen(unsigned image, Size size, Point<int> corner);

/// Parts of what the window shows, kept for a later frame. Boxes are in whole pixels from the top
/// left. It is for software drivers: a GPU need not keep the pixels that another window covers.
class ScreenBackup {
 public:
  ScreenBackup() = default;
  ScreenBackup(const ScreenBackup&) = delete;
  ScreenBackup& operator=(const ScreenBackup&) = delete;
  virtual ~ScreenBackup() = default;

  virtual void save(const Box& box) = 0;
  virtual void restore(const Box& box) = 0;
};

/// For a window of that size that takes copies.
std::unique_ptr<ScreenBackup> makeScreenBackup(Size size);

std::unique_ptr<ScreenImage> emptyScreenImage();

}  // namespace supertile
