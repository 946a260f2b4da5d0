#include <fmt/format.h>

#include "base/text.hpp"
#include "base/text_file.hpp"
#include "cli/idle_options.hpp"
#include "cli/keyframe_options.hpp"
#include "cli/run_job.hpp"
#include "cli/scene_options.hpp"
#include "output/film/autopilot_film.hpp"
#include "output/film/recording.hpp"
#include "output/film/video_format.hpp"
#include "scene/animation/keyframe_file.hpp"
#include "scene/framing.hpp"
#include "scene/settings.hpp"

namespace supertile {
namespace {

constexpr int kMaxFrames = 999'999;

Film straightZoom(const Arguments& arguments, const Shot& start, int frames, double fps) {
  Shot end = start;
  Camera& camera = end.scene.camera;
  if (!arguments.has("to-span") && !arguments.has("to-center")) camera.zoomBy(-2);
  arguments.with("to-span", [&](const std::string& text) { camera.span = parseSpan(text); });
  arguments.with("to-center", [&](const std::string& text) {
    const Point<Decimal> center = parseCenter(text);
    camera = {center.x, center.y, camera.span};
  });
  return {frames, fps,
          [=](int frame) { return between(start, end, frames > 1 ? frame / (frames - 1.0) : 0); }};
}

Medium mediumOf(const std::string& output) {
  if (output == "-") return Medium::RawFrames;
  return isVideo(output) ? Medium::Video : Medium::PngFrames;
}

/// 0 if the options give no length.
int framesFrom(const Arguments& arguments, double fps) {
  if (arguments.has("frames") && arguments.has("seconds"))
    throw InputError("--frames and --seconds both give the length. Give only one.");
  int frames = 0;
  arguments.with("frames",
                 [&](const std::string& text) { frames = parseInteger(text, 1, kMaxFrames); });
  arguments.with("seconds", [&](const std::string& text) {
    const double seconds = parseNumber(text, 0.001, std::floor(kMaxFrames / fps));
    frames = std::max(1, static_cast<int>(std::lround(seconds * fps)));
  });
  return frames;
}

/// With no length given, the loops go at the pace of the window.
Film loopsFrom(const Arguments& arguments, const Shot& shot, int frames, double fps) {
  int loops = 1;
  arguments.with("loops", [&](const std::string& text) { loops = parseInteger(text, 1, 10'000); });
  if (frames == 0 && shot.scene.plane()) {
    const double seconds =
        toLog2(loopDecades(Model(shot.scene.rule), shot.scene)) / kDoublingsPerSecond;
    frames = static_cast<int>(std::clamp<double>(loops * std::ceil(seconds * fps), 1, kMaxFrames));
  }
  return loopFilm(shot, frames, fps, loops);
}

Film flightFrom(const Arguments& arguments, const Shot& shot, int frames, double fps) {
  double doublings = kDoublingsPerSecond * (frames - 1) / fps;
  arguments.with("to-span", [&](const std::string& text) {
    doublings = log2Of(shot.scene.camera.span) - log2Of(parseSpan(text));
  });
  if (shot.scene.level) warnOfIdleOption(arguments, "level", "the autopilot chooses the level");
  return autopilotFilm(shot, doublings, frames, fps);
}

Film filmFrom(const Arguments& arguments) {
  double fps = 30;
  arguments.with("fps", [&](const std::string& text) { fps = parseNumber(text, 0.1, 1000); });
  const int frames = framesFrom(arguments, fps);
  const bool flies = arguments.isOn("autopilot");
  const bool zooms = (arguments.has("to-span") && !flies) || arguments.has("to-center");
  const bool loops = arguments.isOn("loop") || arguments.has("loops");
  if (std::ranges::count(std::array{zooms, loops, flies, arguments.has("keyframes")}, true) > 1) {
    throw InputError(
        "--to-span and --to-center, --loop and --loops, --autopilot and --keyframes are four kinds "
        "of motion. Give only one.");
  }
  Source source = sourceWithOptions(arguments, {1920, 1080});
  const Shot& shot = source.shot;
  KeyframeTracks keys;
  if (!zooms && !loops && !flies) keys = std::move(source.keys);
  arguments.with("keyframes", [&](const std::string& path) {
    keys = {};
    forEachKeyframe(readTextFile(path), path, shot,
                    [&](const Keyframe& key, std::string_view until) { keys.add(key, until); });
  });
  const Medium medium = mediumOf(arguments.options.at("output"));
  if (medium != Medium::Video && arguments.has("frames") && !flies)
    warnOfIdleOption(arguments, "fps", "only a video has a rate");
  if (!keys.empty()) {
    if (keys.at(0).shot.scene.rule->text != shot.scene.rule->text) {
      fmt::print(stderr,
                 "supertile: warning: the keyframes name their own rule, so {} is not drawn.\n",
                 inQuotes(arguments.source.value_or("")));
    }
    keys = withOptions(keys, arguments, shot.scene.camera);
    warnOfIdleOptions(arguments, keys, medium);
    const int natural =
        static_cast<int>(std::min<double>(std::round(durationOf(keys) * fps) + 1, kMaxFrames));
    return filmThrough(std::move(keys), frames > 0 ? frames : natural, fps);
  }
  if (frames == 0 && !arguments.has("loops"))
    throw InputError(
        "--frames is required unless there are keyframes. Give a length, such as --frames 300 or "
        "--seconds 10.");
  for (const char* end : {"to-span", "to-center"}) {
    if (frames == 1) warnOfIdleOption(arguments, end, "a film of one frame does not move");
  }
  Film film = (loops ? loopsFrom : flies ? flightFrom : straightZoom)(arguments, shot, frames, fps);
  warnOfIdleOptions(arguments, shot, medium);
  return film;
}

void record(const Arguments& arguments) {
  RecordingPlan plan{filmFrom(arguments), arguments.options.at("output")};
  plan.end = plan.film.frames;
  plan.resume = arguments.isOn("resume");
  arguments.with("range", [&](const std::string& text) {
    const Range range = parseRange(text);
    if (range.first >= plan.film.frames)
      throw InputError(fmt::format("the frames are numbered from 0 to {}. Start within them.",
                                   plan.film.frames - 1));
    plan.first = static_cast<int>(range.first.get_si());
    if (range.end && *range.end < plan.end) plan.end = static_cast<int>(range.end->get_si());
  });
  requireRecordable(plan);
  // A write to a stalled pipe would never come back to see a signal.
  fmt::print(stderr, "{}\n",
             runJob(
                 rendererFrom(arguments),
                 [&](Renderer& renderer) {
                   return std::make_unique<Recording>(renderer, plan, sinkFor(plan));
                 },
                 plan.output != "-"));
}

}  // namespace

Command recordCommand() {
  return withSceneOptions(
      {"record",
       "Record a zoom",
       Command::Source::Required,

       {{"output", "OUT", "DIR/ for numbered PNGs, a .mp4, .webm or .gif file, or - for raw RGBA",
         true},
        {"frames", "N", "The number of frames; keyframes have a default"},
        {"seconds", "S", "The length, in place of --frames"},
        {"fps", "N", "Frames a second; 30 by default"},
        {"to-span", "S", "The span of the last frame"},
        {"to-center", "X,Y", "The centre of the last frame"},
        {"loop", "", "Zoom through one period of a plane set"},
        {"loops", "N", "Zoom through so many periods"},
        {"autopilot", "", "Fly along the trunks, to --to-span if that is given"},
        {"keyframes", "FILE", "Move through keyframes"},
        {"range", "A:B", "Draw only frames A to B-1, counted from 0"},
        {"resume", "", "Keep the PNGs that an interrupted run has written"}},
       record});
}

}  // namespace supertile
