#pragma once

#include "output/film/encoder.hpp"
#include "output/job.hpp"
#include "render/offscreen_renderer.hpp"

namespace supertile {

/// Throws InputError if the plan's output is of no known kind, or cannot hold its frames.
void requireRecordable(const RecordingPlan& plan);

/// Standard output, ffmpeg or a folder, as the plan's output says.
std::unique_ptr<FrameSink> sinkFor(const RecordingPlan& plan);

/// Draws a film's frames while the ones before are encoded.
class Recording : public Job {
 public:
  Recording(Renderer& renderer, RecordingPlan plan, std::unique_ptr<FrameSink> sink);

  [[nodiscard]] std::vector<std::string> warnings() const override {
    return encoder_.sink().warnings();
  }
  [[nodiscard]] int steps() const override { return plan_.end - plan_.first; }
  [[nodiscard]] const char* unit() const override { return "frames"; }
  bool ready(int /*index*/) override { return encoder_.sink().ready(); }
  bool step(int index) override;
  std::string finish(bool complete) override;

 private:
  RecordingPlan plan_;
  Encoder encoder_;
  OffscreenRenderer offscreen_;
  int done_ = 0;
};

}  // namespace supertile
