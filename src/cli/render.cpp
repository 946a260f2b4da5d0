#include "cli/run_job.hpp"
#include "cli/scene_options.hpp"
#include "math/text.hpp"
#include "output/poster.hpp"
#include "output/svg_writer.hpp"
#include "scene/scene_file.hpp"
#include "scene/settings.hpp"

namespace supertile {
namespace {

void render(const Arguments& arguments) {
  Shot shot = withOptions(openStill(arguments.source.value_or(""), {1920, 1080}), arguments).shot;
  arguments.with("width-mm", [&](const std::string& text) {
    shot.viewport.dpi = std::clamp(shot.viewport.size.width * 25.4 / parseNumber(text, 1, 100'000),
                                   kLeastDpi, kMostDpi);
  });
  const std::filesystem::path path = arguments.options.at("output");
  const std::string extension = lowercase(path.extension().string());
  if (extension == ".svg") return writeSvg(path, shot, arguments.isOn("force"));
  if (extension == ".toml") return saveText(path, Content::Scene, writeScene(shot));
  if (extension != ".png") {
    throw InputError("--output: cannot tell the format of " + inQuotes(path.string()) +
                     ". End the name in .png or .svg, or in .toml for the scene alone.");
  }
  runJob([&](const Limits& limits) { return std::make_unique<Poster>(limits, shot, path); });
}

}  // namespace

Command renderCommand() {
  return {"render", "Draw one picture", Command::Source::Required,
          withSceneOptions(
              {{"output", "FILE", "A .png or .svg file, or .toml for the scene alone", true},
               {"width-mm", "MM", "The printed width; sets --dpi"},
               {"force", "", "Write an SVG that is too large for common readers"}}),
          render};
}

}  // namespace supertile
