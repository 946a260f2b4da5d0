#include "output/film/recording.hpp"

#include <fmt/format.h>
#include <supertile/error.hpp>

#include "base/text.hpp"
#include "output/film/png_folder.hpp"
#include "output/film/video.hpp"
#include "output/film/video_format.hpp"

namespace supertile {
namespace {

/// Video codecs stop at about this size.
constexpr int kLargestFrameSide = 16'384;
/// Frames up to 4096x2160 are drawn whole, and others in a poster's strips.
constexpr long kMostPixelsAtOnce = 4096L * 2160;

}  // namespace

std::unique_ptr<FrameSink> sinkFor(const RecordingPlan& plan) {
  if (plan.output == "-") return rawOutput();
  return isVideo(plan.output) ? videoFile(plan) : pngFolder(plan);
}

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
  if (isVideo(path) && plan.first == plan.end)
    throw InputError("the range has no frames, and a video needs one. Give a longer range.");
  if (const VideoFormat* format = videoFormatOf(path);
      format != nullptr && format->mostStoredFps > 0 && plan.film.fps > format->mostStoredFps) {
    throw InputError(
        fmt::format("a {} file cannot hold over {} frames a second. Lower the rate with --fps, or "
                    "record an .mp4.",
                    format->extension, format->mostStoredFps));
  }
  if (std::max(size.width, size.height) > kLargestFrameSide) {
    throw InputError(fmt::format(
        "a recording's sides are limited to {} pixels. Use a smaller size.", kLargestFrameSide));
  }
}

Recording::Recording(Renderer& renderer, RecordingPlan plan, std::unique_ptr<FrameSink> sink)
    : plan_(std::move(plan)), encoder_(std::move(sink)), offscreen_(renderer) {}

bool Recording::step(int index) {
  const int frame = plan_.first + index;
  Shot shot = plan_.film.shotAt(frame);
  if (isVideo(plan_.output)) shot.scene.background.alpha = 255;
  done_ = index + 1;
  if (encoder_.sink().has(frame, shot)) return false;
  const Size size = shot.viewport.size;
  const bool whole = long{size.width} * size.height <= kMostPixelsAtOnce;
  const int rows = whole ? size.height : stripRowsFor(size);
  for (int top = 0; top < size.height; top += rows) {
    offscreen_.drawAhead(shot, {top, std::min(rows, size.height - top)}, encoder_.next(),
                         [=, this] { encoder_.submit(frame, shot, top); });
  }
  return true;
}

std::string Recording::finish(bool complete) {
  offscreen_.flush();
  const std::string place = encoder_.finish(complete);
  if (complete) return fmt::format("Wrote {} frames to {}", steps(), place);
  if (done_ == 0) return "Nothing was written.";
  return fmt::format("{} has {} of {} frames.{}", place, done_, steps(),
                     encoder_.sink().resumes()
                         ? " Record it again, with --resume on the command line, to go on."
                         : "");
}

}  // namespace supertile
