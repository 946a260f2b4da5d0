#pragma once

#include <filesystem>
#include <memory>

#include "output/image.hpp"

namespace supertile {

/// Where the frames of a recording go. Every failure throws RunError.
class FrameSink {
 public:
  FrameSink() = default;
  FrameSink(const FrameSink&) = delete;
  FrameSink& operator=(const FrameSink&) = delete;
  virtual ~FrameSink() = default;

  virtual void write(int index, const Image& image) = 0;
  /// Called once, after the last frame.
  virtual void finish() {}
};

/// frame-000000.png and on, in a folder that is made if need be.
std::unique_ptr<FrameSink> pngFolder(const std::filesystem::path& folder);

/// Raw RGBA on standard output.
std::unique_ptr<FrameSink> rawOutput();

}  // namespace supertile
