#pragma once

#include <future>

#include "output/film/frame_sink.hpp"

namespace supertile {

/// Hands strips to a sink on another thread, so that one is encoded while the next is drawn. It
/// holds two strips, however long and large the recording.
class Encoder {
 public:
  explicit Encoder(std::unique_ptr<FrameSink> sink) : sink_(std::move(sink)) {}

  /// Where to draw the next strip.
  Image& next() { return drawing_; }
  /// Waits for the strip before, and rethrows its failure.
  void submit(int frame, const Shot& shot, int top = 0);
  /// As FrameSink::finish.
  std::string finish(bool complete);
  [[nodiscard]] const FrameSink& sink() const { return *sink_; }

 private:
  std::unique_ptr<FrameSink> sink_;
  Image drawing_;
  FrameStrip encoding_;
  std::future<void> job_;  ///< Last, so that destruction waits for it first.
};

}  // namespace supertile
