#pragma once

#include <filesystem>
#include <memory>

#include "output/image.hpp"
#include "scene/scene.hpp"

namespace supertile {

/// Where the frames of a recording go. Every failure throws RunError.
class FrameSink {
 public:
  FrameSink() = default;
  FrameSink(const FrameSink&) = delete;
  FrameSink& operator=(const FrameSink&) = delete;
  virtual ~FrameSink() = default;

  /// Whether an earlier run has written this frame. It may be called while another is being
  /// written.
  [[nodiscard]] virtual bool has(int /*index*/, const Shot& /*shot*/) const { return false; }
  virtual void write(int index, const Image& image, const Shot& shot) = 0;
  /// Called once, after the last frame or to stop early.
  virtual void finish(bool /*complete*/) {}
};

/// frame-000000.png and on, in a folder that is made if need be.
std::unique_ptr<FrameSink> pngFolder(const std::filesystem::path& folder);

/// Raw RGBA on standard output.
std::unique_ptr<FrameSink> rawOutput();

}  // namespace supertile
