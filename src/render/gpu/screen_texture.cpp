#include "render/gpu/screen_texture.hpp"

namespace supertile {

void ScreenTexture::bind(Size size) {
  glActiveTexture(GL_TEXTURE0);
  glBindTexture(GL_TEXTURE_2D, id());
  if (size != size_) {
    size_ = size;
    // For a format of no size, Mesa takes the order of bytes from here. A software driver copies
    // them to a window of that order as they are, where it would run a shader for each pixel.
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, size.width, size.height, 0, GL_BGRA, GL_UNSIGNED_BYTE,
                 nullptr);
    for (const GLenum filter : {GLenum{GL_TEXTURE_MIN_FILTER}, GLenum{GL_TEXTURE_MAG_FILTER}}) {
      glTexParameteri(GL_TEXTURE_2D, filter, GL_LINEAR);
    }
    for (const GLenum wrap : {GLenum{GL_TEXTURE_WRAP_S}, GLenum{GL_TEXTURE_WRAP_T}}) {
      glTexParameteri(GL_TEXTURE_2D, wrap, GL_CLAMP_TO_EDGE);
    }
  }
}

void ScreenTexture::update(const Image& image, Size size, int top) {
  bind(size);
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, top, size.width, image.size.height, GL_RGBA,
                  GL_UNSIGNED_BYTE, image.pixels.data());
}

void ScreenTexture::update(const Picture& picture, Size size, int top) {
  bind(size);
  // Shaders wrote the picture, and it is now read as a pixel buffer.
  glMemoryBarrier(GL_PIXEL_BUFFER_BARRIER_BIT);
  glBindBuffer(GL_PIXEL_UNPACK_BUFFER, picture.buffer().name());
  glPixelStorei(GL_UNPACK_ROW_LENGTH, picture.stride());
  glTexSubImage2D(GL_TEXTURE_2D, 0, 0, top, size.width, picture.size().height, GL_RGBA,
                  GL_UNSIGNED_BYTE, nullptr);
  glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
  glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
}

}  // namespace supertile
