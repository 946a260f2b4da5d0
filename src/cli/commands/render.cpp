#include "base/text.hpp"
#include "cli/idle_options.hpp"
#include "cli/run_job.hpp"
#include "cli/scene_options.hpp"
#include "output/cairo/cairo_sheet.hpp"
#include "output/crop.hpp"
#include "output/png/poster.hpp"
#include "output/sheet/sheet_picture.hpp"
#include "output/svg/svg_writer.hpp"
#include "scene/scene_file.hpp"

namespace supertile {
namespace {

void render(const Arguments& arguments) {
  const Shot whole =
      withOptions(openStill(arguments.source.value_or(""), {1920, 1080}), arguments).shot;
  const RendererChoice choice = rendererFrom(arguments);
  const std::filesystem::path path = arguments.options.at("output");
  const std::string extension = lowercase(path.extension().string());
  if (extension != ".png" && extension != ".svg" && extension != ".pdf" && extension != ".toml") {
    throw InputError("--output: cannot tell the format of " + inQuotes(path.string()) +
                     ". End the name in .png, .svg or .pdf, or in .toml for the scene alone.");
  }
  const Shot shot = arguments.isOn("crop") ? croppedToInk(whole) : whole;
  if (extension == ".toml") {
    warnOfIdleOption(arguments, "force", "it is for an SVG");
    return saveText(path, Content::Scene, writeScene(shot));
  }
  warnOfIdleOptions(arguments, whole, extension == ".png" ? Medium::Png : Medium::Svg);
  if (extension == ".pdf") {
    OutputFile file(path, Content::Other);
    writeSheetAsPdf(sheetOf(shot, arguments.isOn("force"), nullptr),
                    [&](std::string_view bytes) { file.write(bytes); });
    return file.commit();
  }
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

       {{"output", "FILE", "A .png, .svg or .pdf file, or .toml for the scene alone", true},
        {"width-mm", "MM", "The printed width; sets --dpi"},
        {"crop", "", "Shrink the page to the ink"},
        {"force", "", "Write an SVG or a PDF that is too large for common readers"}},
       render});
}

}  // namespace supertile
