#pragma once

#include <memory>
#include <string>

#include "paint/raster/raster_frame.hpp"
#include "render/image.hpp"

namespace supertile {

/// Pixels where a window can show them.
class ScreenImage {
 public:
  ScreenImage() = default;
  ScreenImage(const ScreenImage&) = delete;
  ScreenImage& operator=(const ScreenImage&) = delete;
  virtual ~ScreenImage() = default;

  /// What Dear ImGui knows it by.
  [[nodiscard]] virtual unsigned id() const = 0;
};

/// Turns frames into pixels. It holds those that it drew last, for `read` and `show`. It belongs to
/// the thread that made it, and its failures throw RunError.
class Renderer {
 public:
  Renderer() = default;
  Renderer(const Renderer&) = delete;
  Renderer& operator=(const Renderer&) = delete;
  virtual ~Renderer() = default;

  /// What does the drawing, in words for the user.
  [[nodiscard]] virtual std::string description() const = 0;

  /// Starts drawing some rows of the frame. Returns how many vertices that took.
  virtual std::size_t draw(const RasterFrame& frame, Strip rows) = 0;
  /// Waits until drawing has ended.
  virtual void finish() = 0;
  /// Waits likewise, and hands those rows over. It may then hold them no longer.
  virtual void read(Image& image) = 0;

  /// These two are for a window's renderer.
  [[nodiscard]] virtual std::unique_ptr<ScreenImage> makeScreenImage() const = 0;
  /// Copies those rows, from row `top` on, into an image of its own making, which takes on `size`.
  virtual void show(ScreenImage& image, Size size, int top) = 0;

  /// Gives back its memory, which otherwise keeps the size of the heaviest frame so far.
  virtual void release() = 0;
};

}  // namespace supertile
