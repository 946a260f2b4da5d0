#include "render/screen.hpp"

#include "render/gpu/screen_texture.hpp"

namespace supertile {
namespace {

class TextureBackup : public ScreenBackup {
 public:
  explicit TextureBackup(Size size) : height_(size.height) {
    texture_.bind(size);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer_.name());
    glFramebufferTexture2D(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture_.id(),
                           0);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, 0);
  }

  void save(const Box& box) override { copy(GL_DRAW_FRAMEBUFFER, onScreen(box), box); }
  void restore(const Box& box) override { copy(GL_READ_FRAMEBUFFER, box, onScreen(box)); }

 private:
  /// OpenGL counts a window's rows upwards.
  [[nodiscard]] Box onScreen(const Box& box) const {
    return {{box.low.x, height_ - box.low.y}, {box.high.x, height_ - box.high.y}};
  }

  void copy(GLenum role, const Box& from, const Box& to) const {
    const auto whole = [](double value) { return static_cast<GLint>(value); };
    glBindFramebuffer(role, framebuffer_.name());
    glBlitFramebuffer(whole(from.low.x), whole(from.low.y), whole(from.high.x), whole(from.high.y),
                      whole(to.low.x), whole(to.low.y), whole(to.high.x), whole(to.high.y),
                      GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(role, 0);
  }

  double height_;
  ScreenTexture texture_;
  Handle<FramebufferTraits> framebuffer_;
};

}  // namespace

std::unique_ptr<ScreenBackup> makeScreenBackup(Size size) {
  return std::make_unique<TextureBackup>(size);
}

void clearScreen() {
  glClearColor(0.5F, 0.5F, 0.5F, 1);
  glClear(GL_COLOR_BUFFER_BIT);
}

bool screenTakesCopies() {
  GLint multisampled = 0;
  glGetIntegerv(GL_SAMPLE_BUFFERS, &multisampled);
  return multisampled == 0;
}

void copyToScreen(unsigned image, Size size, Point<int> corner) {
  const Handle<FramebufferTraits> source;
  glBindFramebuffer(GL_READ_FRAMEBUFFER, source.name());
  glFramebufferTexture2D(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, image, 0);
  glBlitFramebuffer(0, 0, size.width, size.height, corner.x, corner.y + size.height,
                    corner.x + size.width, corner.y, GL_COLOR_BUFFER_BIT, GL_NEAREST);
  glBindFramebuffer(GL_READ_FRAMEBUFFER, 0);
}

std::unique_ptr<ScreenImage> emptyScreenImage() { return std::make_unique<ScreenTexture>(); }

}  // namespace supertile
