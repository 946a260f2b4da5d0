#pragma once

#include <memory>
#include <optional>
#include <string>

#include "paint/raster_frame.hpp"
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
  /// Takes on `size`, and copies the image into its rows from `top` on.
  virtual void update(const Image& image, Size size, int top) = 0;
};

/// Rows on their way back from a device, which can draw others meanwhile.
class ReadBack {
 public:
  ReadBack() = default;
  ReadBack(const ReadBack&) = delete;
  ReadBack& operator=(const ReadBack&) = delete;
  virtual ~ReadBack() = default;

  /// Sends for the rows that its renderer drew last, in place of any earlier ones.
  virtual void start() = 0;
  /// Waits for those, but not for later drawing.
  virtual void collect(Image& image) = 0;
};

/// How long a device took over one `draw`.
struct DrawTime {
  double milliseconds = 0;
  double pixels = 0;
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

  // These two are for a device that works on after `draw` has returned.

  /// Null if it would gain nothing over `read`. It must not outlive the renderer.
  [[nodiscard]] virtual std::unique_ptr<ReadBack> makeReadBack() { return nullptr; }
  /// Of the latest draw that has ended, unless that has been asked for before. It never waits.
  virtual std::optional<DrawTime> takeDrawTime() { return std::nullopt; }

  // These three are for a window's renderer.

  [[nodiscard]] virtual std::unique_ptr<ScreenImage> makeScreenImage() const = 0;
  /// Copies those rows, from row `top` on, into an image of its own making, which takes on `size`.
  virtual void show(ScreenImage& image, Size size, int top) = 0;
  /// Gives up all that it has in the window's OpenGL context, which is lost and is about to be
  /// replaced. Throws RunError if it cannot draw without that.
  virtual void loseContext() {}

  /// Gives back its memory, which otherwise keeps the size of the heaviest frame so far.
  virtual void release() = 0;
};

}  // namespace supertile
