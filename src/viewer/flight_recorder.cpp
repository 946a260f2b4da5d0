#include "viewer/flight_recorder.hpp"

#include <fmt/format.h>

#include "scene/keyframe_file.hpp"

namespace supertile {

FlightRecorder::FlightRecorder()
    : folder_(makeNumberedFolder("supertile-frames")),
      encoder_(pngFolder(folder_)),
      flight_(folder_ / "flight.toml", Content::Keyframes) {
  flight_.write(keyframeHeader());
}

void FlightRecorder::writeKey(const Shot& shot, int frame) {
  flight_.write(
      writeKeyframe({shot, static_cast<double>(frame) / kFps}, last_ ? &*last_ : nullptr));
  last_ = shot;
  lastKeyed_ = frame;
}

void FlightRecorder::add(const Shot& shot) {
  encoder_.submit(frames_, shot);
  if (last_ != shot) {
    // A pause needs a keyframe only at each end.
    if (last_ && lastKeyed_ < frames_ - 1) writeKey(Shot(*last_), frames_ - 1);
    writeKey(shot, frames_);
  }
  ++frames_;
}

std::string FlightRecorder::finish() {
  if (last_ && lastKeyed_ < frames_ - 1) writeKey(Shot(*last_), frames_ - 1);
  if (last_) flight_.commit();
  encoder_.finish(true);
  return fmt::format("Recorded {} frames and flight.toml in {}", frames_,
                     std::filesystem::absolute(folder_).string());
}

}  // namespace supertile
