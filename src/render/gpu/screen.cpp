#include "render/screen.hpp"

#include "render/gpu/handle.hpp"

namespace supertile {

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

}  // namespace supertile
