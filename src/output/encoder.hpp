#pragma once

#include <future>

#include "output/frame_sink.hpp"

namespace supertile {

/// Hands frames to a sink on another thread, so that one is encoded while the next is drawn. It
/// holds two frames, however long the recording.
class Encoder {
 public:
  explicit Encoder(std::unique_ptr<FrameSink> sink) : sink_(std::move(sink)) {}

  /// Where to draw the next frame.
  Image& next() { return drawing_; }
  /// Waits for the frame before, and rethrows its failure.
  void submit(int index, const Shot& shot);
  void finish(bool complete);
  [[nodiscard]] const FrameSink& sink() const { return *sink_; }

 private:
  std::unique_ptr<FrameSink> sink_;
  Image drawing_;
  Image encoding_;
  std::future<void> job_;  ///< Last, so that destruction waits for it first.
};

}  // namespace supertile
