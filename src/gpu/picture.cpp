#include "gpu/picture.hpp"

#include <algorithm>

#include "math/error.hpp"

namespace supertile {

void Picture::resize(Size size) {
  size_ = size;
  buffer_.reserve(bytesIn(size.height));
}

void Picture::bindStrip(GLuint binding, Strip strip) const {
  buffer_.bindStorage(binding, bytesIn(strip.rows), bytesIn(strip.top));
}

void Picture::download(std::span<std::uint8_t> pixels) const {
  // Shaders wrote the buffer, and mapping it counts as a buffer update.
  glMemoryBarrier(GL_BUFFER_UPDATE_BARRIER_BIT);
  glBindBuffer(GL_COPY_READ_BUFFER, buffer_.name());
  const auto* rows = static_cast<const std::uint8_t*>(glMapBufferRange(
      GL_COPY_READ_BUFFER, 0, static_cast<GLsizeiptr>(bytesIn(size_.height)), GL_MAP_READ_BIT));
  if (rows == nullptr)
    throw RunError("the graphics driver could not hand back the picture. Use a smaller size.");
  const std::size_t rowBytes = 4 * static_cast<std::size_t>(size_.width);
  for (int row = 0; row < size_.height; ++row) {
    std::copy_n(rows + bytesIn(row), rowBytes,
                pixels.subspan(rowBytes * static_cast<std::size_t>(row)).begin());
  }
  glUnmapBuffer(GL_COPY_READ_BUFFER);
}

}  // namespace supertile
