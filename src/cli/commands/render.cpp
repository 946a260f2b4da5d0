#include "base/text.hpp"
#include "cli/idle_options.hpp"
#include "cli/run_job.hpp"
#include "cli/scene_options.hpp"
#include "output/png/poster.hpp"
#include "output/svg/svg_writer.hpp"
#include "scene/scene_file.hpp"

namespace supertile {
namespace {

void render(const Arguments& arguments) {
  const Shot shot =
      withOptions(openStill(arguments.source.value_or(""), {1920, 1080}), arguments).shot;
  const RendererChoice choice = rendererFrom(arguments);
  const std::filesystem::path path = arguments.options.at("output");
  const std::string extension = lowercase(path.extension().string());
  if (extension == ".toml") {
    warnOfIdleOption(arguments, "force", "it is for an SVG");
    return saveText(path, Content::Scene, writeScene(shot));
  }
  if (extension != ".png" && extension != ".svg") {
    throw InputError("--output: cannot tell the format of " + inQuotes(path.string()) +
                     ". End the name in .png or .svg, or in .toml for the scene alone.");
  }
  warnOfIdleOptions(arguments, shot, extension == ".svg" ? Medium::Svg : Medium::Png);
  if (extension == ".svg") return writeSvg(path, shot, arguments.isOn("force"));
  runJob(choice,
         [&](Renderer& renderer) { return std::make_unique<Poster>(renderer, shot, path); });
}

}  // namespace

Command renderCommand() {
  return withSceneOptions(
      {"render",
       "Draw one picture",
       Command::Source::Required,

       {{"output", "FILE", "A .png or .svg file, or .toml for the scene alone", true},
        {"width-mm", "MM", "The printed width; sets --dpi"},
        {"force", "", "Write an SVG that is too large for common readers"}},
       render});
}

}  // namespace supertile
