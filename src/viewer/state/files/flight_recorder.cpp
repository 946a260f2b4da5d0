#include "viewer/state/files/flight_recorder.hpp"

#include <fmt/format.h>

#include <limits>

#include "base/text_file.hpp"
#include "platform/writing/output_file.hpp"
#include "scene/animation/keyframe_file.hpp"

namespace supertile {
namespace {

RecordingPlan openEnded(const std::filesystem::path& folder) {
  RecordingPlan plan;
  plan.output = folder.string();
  plan.film.fps = FlightRecorder::kFps;
  plan.end = std::numeric_limits<int>::max();
  return plan;
}

}  // namespace

FlightRecorder::FlightRecorder(const Host& host, Size size)
    : folder_(std::filesystem::absolute(makeNumberedFolder("supertile-frames"))),
      encoder_(host.flightSink(openEnded(folder_), size)),
      flight_(keyframeHeader()) {}

void FlightRecorder::addKey(const Shot& shot, int frame) {
  const auto entry = [&](const Shot* previous) {
    return writeKeyframe({shot, static_cast<double>(frame - fileStart_) / kFps}, previous);
  };
  std::string text = entry(last_ ? &*last_ : nullptr);
  if (last_ && flight_.size() + text.size() > kMaxTextFileBytes) {
    save();
    ++files_;
    fileStart_ = frame;
    flight_ = keyframeHeader();
    text = entry(nullptr);
  }
  flight_ += text;
  last_ = shot;
  lastKeyed_ = frame;
}

/// A pause needs a keyframe only at each end.
void FlightRecorder::endPause() {
  if (last_ && lastKeyed_ < frames_ - 1) addKey(Shot(*last_), frames_ - 1);
}

void FlightRecorder::save() {
  saveText(folder_ / (files_ == 1 ? "flight.toml" : fmt::format("flight-{:03}.toml", files_)),
           Content::Keyframes, flight_);
}

void FlightRecorder::add(const Shot& shot) {
  encoder_.submit(frames_, shot);
  const bool saves = frames_ % kFps == 0;
  if (last_ != shot || saves) {
    endPause();
    addKey(shot, frames_);
  }
  ++frames_;
  if (saves) save();
}

std::string FlightRecorder::finish() {
  endPause();
  if (last_) save();
  return fmt::format("Recorded {} frames and flight.toml in {}", frames_, encoder_.finish(true));
}

}  // namespace supertile
