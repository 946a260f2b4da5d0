// render/screen.hpp in WebGL 2.

#include "render/screen.hpp"

#include <GLES3/gl3.h>

#include <stdexcept>
#include <utility>

namespace supertile {
namespace {

class CanvasTexture : public ScreenImage {
 public:
  CanvasTexture() { glGenTextures(1, &name_); }
  CanvasTexture(const CanvasTexture&) = delete;
  CanvasTexture& operator=(const CanvasTexture&) = delete;
  ~CanvasTexture() override { glDeleteTextures(1, &name_); }

  [[nodiscard]] unsigned id() const override { return name_; }

  void update(const Image& image, Size size, int top) override {
    glBindTexture(GL_TEXTURE_2D, name_);
    if (std::exchange(size_, size) != size) {
      glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, size.width, size.height, 0, GL_RGBA,
                   GL_UNSIGNED_BYTE, nullptr);
      glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
      glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
      glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    }
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, top, size.width, image.size.height, GL_RGBA,
                    GL_UNSIGNED_BYTE, image.pixels.data());
  }

 private:
  GLuint name_ = 0;
  Size size_;
};

}  // namespace

void clearScreen() {
  glClearColor(0.5F, 0.5F, 0.5F, 1);
  glClear(GL_COLOR_BUFFER_BIT);
}

/// Chromium's software driver leaves the canvas black after a copy, and reports no error.
bool screenTakesCopies() { return false; }

void copyToScreen(unsigned /*image*/, Size /*size*/, Point<int> /*corner*/) {
  throw std::logic_error("a canvas takes no copies");
}

std::unique_ptr<ScreenImage> emptyScreenImage() { return std::make_unique<CanvasTexture>(); }

}  // namespace supertile
