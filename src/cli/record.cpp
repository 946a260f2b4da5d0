#include "cli/progress_line.hpp"
#include "cli/scene_options.hpp"
#include "gpu/headless.hpp"
#include "math/text.hpp"
#include "output/encoder.hpp"
#include "output/studio.hpp"
#include "scene/motion.hpp"
#include "scene/settings.hpp"

namespace supertile {
namespace {

constexpr int kMaxFrames = 999'999;

Camera destination(const Arguments& arguments, const Camera& start) {
  Camera end = start;
  if (!arguments.has("to-span") && !arguments.has("to-center")) end.zoomBy(-2);
  arguments.with("to-span", [&](const std::string& text) { end.span = parseSpan(text); });
  arguments.with("to-center", [&](const std::string& text) {
    const Point<Decimal> center = parseCenter(text);
    end = {center.x, center.y, end.span};
  });
  return end;
}

void record(const Arguments& arguments) {
  Shot shot = shotFrom(arguments, {1920, 1080});
  const Camera start = shot.scene.camera;
  const Camera end = destination(arguments, start);
  int frames = 0;
  arguments.with("frames",
                 [&](const std::string& text) { frames = parseInteger(text, 1, kMaxFrames); });
  const std::string& output = arguments.options.at("output");
  if (output != "-" && !output.ends_with('/') && std::filesystem::path(output).has_extension() &&
      !std::filesystem::is_directory(output)) {
    throw InputError("--output: cannot tell the format of " + inQuotes(output) +
                     ". Give a folder ending in /, or - for raw RGBA.");
  }

  const HeadlessContext context;
  Studio studio(context.device().limits);
  Encoder encoder(output == "-" ? rawOutput() : pngFolder(output));
  ProgressLine progress;
  for (int frame = 0; frame < frames; ++frame) {
    shot.scene.camera = between(start, end, frames > 1 ? frame / (frames - 1.0) : 0);
    studio.draw(shot, encoder.next());
    encoder.submit(frame);
    progress.count(frame + 1, frames, "frames");
  }
  encoder.finish();
}

}  // namespace

Command recordCommand() {
  return {"record", "Record a zoom", Command::Source::Required,
          withSceneOptions({{"output", "OUT", "DIR/ for numbered PNGs, or - for raw RGBA", true},
                            {"frames", "N", "The number of frames", true},
                            {"to-span", "S", "The span of the last frame"},
                            {"to-center", "X,Y", "The centre of the last frame"}}),
          record};
}

}  // namespace supertile
