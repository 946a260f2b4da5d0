#pragma once

#include "output/film/encoder.hpp"
#include "viewer/state/host.hpp"

namespace supertile {

/// Records what the user does as frames, and as keyframes that can be rendered again at any
/// size. The keyframes are saved every second, so that a crash loses no more than that. A flight
/// too long for one file that can be opened goes on in flight-002.toml and so on.
class FlightRecorder {
 public:
  static constexpr int kFps = 30;

  /// Into a new folder in the current one.
  FlightRecorder(const Host& host, Size size);

  [[nodiscard]] bool ready() const { return encoder_.sink().ready(); }
  /// Where to draw the next frame.
  Image& next() { return encoder_.next(); }
  void add(const Shot& shot);
  [[nodiscard]] int frames() const { return frames_; }
  /// Returns a sentence on what was written.
  std::string finish();

 private:
  void addKey(const Shot& shot, int frame);
  void endPause();
  void save();

  std::filesystem::path folder_;
  Encoder encoder_;
  std::string flight_;  ///< The text of the file in hand.
  int files_ = 1;
  int fileStart_ = 0;  ///< Its first frame.
  std::optional<Shot> last_;
  int lastKeyed_ = 0;
  int frames_ = 0;
};

}  // namespace supertile
