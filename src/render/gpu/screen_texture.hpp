#pragma once

#include "render/gpu/picture.hpp"
#include "render/renderer.hpp"

namespace supertile {

/// A copy of pictures as a 2-D texture, which a window can show.
class ScreenTexture : public ScreenImage {
 public:
  [[nodiscard]] unsigned id() const override { return texture_.name(); }

  /// Copies the picture into the rows from `top` on of a texture of `size`.
  void update(const Picture& picture, Size size, int top);
  /// This one needs only OpenGL 3.3.
  void update(const Image& image, Size size, int top) override;
  /// With room for that size. A new size leaves its pixels undefined.
  void bind(Size size);

 private:
  Handle<TextureTraits> texture_;
  Size size_;
};

}  // namespace supertile
