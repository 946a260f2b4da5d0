#include <fmt/format.h>

#include "base/text.hpp"
#include "cli/idle_options.hpp"
#include "cli/scene_options.hpp"
#include "output/cairo/cairo_sheet.hpp"
#include "output/sheet/paper_figure.hpp"
#include "platform/writing/output_file.hpp"

namespace supertile {
namespace {

using FigureKind = PaperFigure::Kind;

FigureKind kindNamed(const std::string& name) {
  const std::vector<std::string> names{"rule", "levels", "cantor"};
  const auto found = std::ranges::find(names, name);
  if (found != names.end()) return static_cast<FigureKind>(found - names.begin());
  throw InputError(fmt::format("there is no figure {}. {} It comes before SOURCE.", inQuotes(name),
                               suggestion(name, names)));
}

const SheetFormat& formatOfFigure(const std::filesystem::path& path) {
  for (const SheetFormat& format : kSheetFormats) {
    if (lowercase(path.extension().string()) == format.extension) return format;
  }
  throw InputError("--output: cannot tell the format of " + inQuotes(path.string()) +
                   ". End the name in .pdf, .svg or .png.");
}

/// A scene keeps its look but for its colours. A rule's approximants are lines on their tiles.
Shot shotOfFigure(const Arguments& given, FigureKind kind) {
  Source source = openStill(given.source.value_or(""), {1080, 1080});
  Arguments arguments = given;
  for (const char* own : {"width-mm", "size"}) arguments.options.erase(own);
  arguments.options.try_emplace("palette", "print");
  if (!source.isScene && kind == FigureKind::Levels) {
    const auto mode = arguments.options.try_emplace("mode", "line").first;
    source.shot.scene.outlines = lowercase(mode->second) != "fill";
  }
  source.shot.viewport.scale = 1;
  return withOptions(std::move(source), arguments).shot;
}

void warnOfIdleFigureOptions(const Arguments& arguments, FigureKind kind, bool isPng) {
  for (const char* name : {"level", "level-fade", "tile-size", "level-step", "fade", "transition"})
    warnOfIdleOption(arguments, name, "--levels chooses a figure's levels");
  warnOfIdleOption(arguments, "renderer", "a figure is drawn from paths");
  if (!isPng) warnOfIdleOption(arguments, "size", "it is for a PNG. Use --width-mm");
  if (!isPng) warnOfIdleOption(arguments, "dpi", "it is for a PNG");
  if (kind == FigureKind::Rule)
    warnOfIdleOption(arguments, "levels", "it is for the other figures");
  if (kind == FigureKind::Levels) return;
  const std::string_view heeded =
      kind == FigureKind::Rule ? " mode rotate outline-color " : " cantor ";
  constexpr std::string_view kHandled =
      " tile palette foreground background scale margin size dpi renderer level level-fade "
      "tile-size level-step fade transition ";
  for (const Option& option : sceneOptions()) {
    const std::string word = " " + option.name + " ";
    if (heeded.find(word) == std::string_view::npos &&
        kHandled.find(word) == std::string_view::npos)
      warnOfIdleOption(arguments, option.name, "it is for the figure of levels");
  }
}

void figure(const Arguments& arguments) {
  PaperFigure figure = PaperFigure::of(kindNamed(arguments.kind));
  const std::filesystem::path path = arguments.options.at("output");
  const SheetFormat& format = formatOfFigure(path);
  const Shot shot = shotOfFigure(arguments, figure.kind);
  arguments.with("levels", [&](const std::string& text) { parseFigureLevels(text, figure); });
  arguments.with("width-mm", [&](const std::string& text) {
    figure.width = parseNumber(text, 1, 5000) * kPointsInMillimetre;
  });
  std::optional<Size> size;
  arguments.with("size", [&](const std::string& text) { size = parseSize(text); });
  figure.scale = shot.viewport.scale;
  figure.seedAlone = arguments.has("tile");
  figure.keepsCamera = arguments.has("center") || arguments.has("span");
  figure.keepsLineWidth = arguments.has("line-width");
  figure.keepsOutlines = arguments.has("outlines");
  figure.force = arguments.isOn("force");
  if (!arguments.has("levels") && figure.shortenFor(shot.scene))
    fmt::print(stderr,
               "supertile: note: the figure ends at level {}, since the next has too many tiles.\n",
               figure.lastLevel);
  warnOfIdleFigureOptions(arguments, figure.kind, format.write == writeSheetAsPng);

  OutputFile file(path, contentOfPicture(format.extension));
  Sheet sheet = drawPaperFigure(figure, shot, nullptr);
  if (size)
    sheet.dpi = kPointsInInch * std::min(size->width / sheet.size.x, size->height / sheet.size.y);
  format.write(sheet, [&](std::string_view bytes) { file.write(bytes); });
  file.commit();
}

}  // namespace

Command figureCommand() {
  Command command = withSceneOptions(
      {"figure",
       "Draw the rule, some approximants or the Cantor set for a paper",
       Command::Source::Required,
       {{"output", "FILE", "A .pdf, .svg or .png file", true},
        {"levels", "A:B", "The levels shown, both included: 1:4, or 0:3 for cantor"},
        {"width-mm", "MM", "The greatest printed width; 160 by default"},
        {"crop", "", "A figure is always cropped to its ink"},
        {"force", "", "Draw approximants that are too large for common readers"}},
       figure});
  command.kind = {"KIND", "rule|levels|cantor", "rule, levels or cantor"};
  return command;
}

}  // namespace supertile
