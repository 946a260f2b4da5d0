#pragma once

#include "render/gpu/picture.hpp"

namespace supertile {

/// A copy of pictures as a 2-D texture, which a window can show.
class ScreenTexture {
 public:
  [[nodiscard]] GLuint name() const { return texture_.name(); }

  /// Copies the picture into the rows from `top` on of a texture of `size`.
  void update(const Picture& picture, Size size, int top = 0);

 private:
  Handle<TextureTraits> texture_;
  Size size_;
};

/// Clears the window to the grey that shows through a transparent background.
void clearScreen();

}  // namespace supertile
