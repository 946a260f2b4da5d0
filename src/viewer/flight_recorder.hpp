#pragma once

#include "output/encoder.hpp"
#include "output/output_file.hpp"

namespace supertile {

/// Records what the user does as numbered PNGs, and as keyframes that can be rendered again at any
/// size.
class FlightRecorder {
 public:
  static constexpr int kFps = 30;

  /// Into a new folder in the current one.
  FlightRecorder();

  /// Where to draw the next frame.
  Image& next() { return encoder_.next(); }
  void add(const Shot& shot);
  [[nodiscard]] int frames() const { return frames_; }
  /// Returns a sentence on what was written.
  std::string finish();

 private:
  void writeKey(const Shot& shot, int frame);

  std::filesystem::path folder_;
  Encoder encoder_;
  OutputFile flight_;
  std::optional<Shot> last_;
  int lastKeyed_ = 0;
  int frames_ = 0;
};

}  // namespace supertile
