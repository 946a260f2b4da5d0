#pragma once

#include <cstdint>
#include <span>

#include "render/gpu/buffer.hpp"
#include "render/gpu/device.hpp"
#include "render/image.hpp"

namespace supertile {

/// Pixels on the GPU: RGBA with 8 bits a channel and straight alpha, top row first.
class Picture {
 public:
  /// The contents are undefined afterwards. The limits decide how it is best downloaded.
  void resize(Size size, const Limits& limits = {});
  /// Gives the memory back, until the next `resize`.
  void release() { *this = {}; }

  [[nodiscard]] Size size() const { return size_; }
  /// Pixels from one row to the next. Each row starts on a multiple of 256 bytes, which suits the
  /// alignment of storage blocks on every driver.
  [[nodiscard]] int stride() const { return (size_.width + 63) / 64 * 64; }
  [[nodiscard]] const Buffer& buffer() const { return buffer_; }

  /// For a shader to read and write, once it can see what earlier ones wrote.
  void bindStrip(GLuint binding, Strip strip) const;
  /// Four pixels to a texel. Only under a software driver may the shader write them too.
  void bindStripAsTexture(GLuint unit, Strip strip) const;
  /// Starts copying it to one that is only to be downloaded.
  void copyTo(Picture& copy) const;
  /// Waits for drawing to end, and copies all rows with no padding between them.
  void download(std::span<std::uint8_t> pixels) const;

 private:
  [[nodiscard]] std::size_t bytesIn(int rows) const {
    return 4 * static_cast<std::size_t>(stride()) * static_cast<std::size_t>(rows);
  }
  /// Returns the strip's first row, mapped from whichever buffer it leaves as GL_COPY_READ_BUFFER.
  [[nodiscard]] const std::uint8_t* map(Strip strip) const;

  Size size_;
  Limits limits_;
  bool onHost_ = false;  ///< Whether `buffer_` can be mapped as it is.
  Buffer buffer_{GL_DYNAMIC_COPY};
  mutable Buffer readBack_{GL_STREAM_READ};  ///< Holds nothing from one download to the next.
};

}  // namespace supertile
