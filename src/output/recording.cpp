#include "output/recording.hpp"

#include <fmt/format.h>

#include "math/error.hpp"
#include "math/text.hpp"
#include "output/video.hpp"
#include "scene/scene_file.hpp"

namespace supertile {
namespace {

/// Whole frames are held in memory, and video codecs stop at about this size too.
constexpr int kLargestFrameSide = 16'384;

std::unique_ptr<FrameSink> sinkFor(const RecordingPlan& plan) {
  if (plan.output == "-") return rawOutput();
  if (!isVideo(plan.output)) return pngFolder(plan.output);
  // Enough of the plan to tell that parts on disk belong to it.
  std::string identity = fmt::format("frames {} to {} of {} at {} fps\n", plan.first, plan.end,
                                     plan.film.frames, plan.film.fps);
  for (int sample = 0; sample <= 16; ++sample)
    identity += writeScene(plan.film.shotAt(sample * (plan.film.frames - 1) / 16));
  return videoFile(plan.output, plan.film.fps, plan.first, identity, plan.resume);
}

}  // namespace

void requireRecordable(const RecordingPlan& plan) {
  const std::filesystem::path path = plan.output;
  std::error_code ignored;
  if (plan.output.empty() ||
      (path.has_extension() && !isVideo(path) && !std::filesystem::is_directory(path, ignored))) {
    throw InputError(
        fmt::format("cannot tell the format of {}. Give a folder ending in /, a .mp4, .webm or "
                    ".gif file, or - for raw RGBA.",
                    inQuotes(plan.output)));
  }
  const Size size = plan.film.shotAt(0).viewport.size;
  if (std::max(size.width, size.height) > kLargestFrameSide) {
    throw InputError(fmt::format(
        "a recording's sides are limited to {} pixels. Use a smaller size.", kLargestFrameSide));
  }
}

Recording::Recording(const Limits& limits, RecordingPlan plan)
    : plan_(std::move(plan)), encoder_(sinkFor(plan_)), studio_(limits) {}

bool Recording::step(int index) {
  const int frame = plan_.first + index;
  Shot shot = plan_.film.shotAt(frame);
  if (isVideo(plan_.output)) shot.scene.background.alpha = 255;
  done_ = index + 1;
  if (plan_.resume && encoder_.sink().has(frame, shot)) return false;
  studio_.draw(shot, encoder_.next());
  encoder_.submit(frame, shot);
  return true;
}

std::string Recording::finish(bool complete) {
  encoder_.finish(complete);
  const std::string place = plan_.output == "-" ? "standard output" : plan_.output;
  return complete ? fmt::format("Wrote {} frames to {}", steps(), place)
                  : fmt::format(
                        "{} has {} of {} frames. Record it again, with --resume on the command "
                        "line, to go on.",
                        place, done_, steps());
}

}  // namespace supertile
