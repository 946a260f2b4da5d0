#include "cli/scene_options.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/text.hpp"
#include "base/text_file.hpp"
#include "scene/framing.hpp"
#include "scene/palette.hpp"
#include "scene/settings.hpp"
#include "substitution/validation.hpp"

namespace supertile {
namespace {

Source withSeed(Source source, const Arguments& arguments) {
  Scene& scene = source.shot.scene;
  if (const auto notice = roundingNotice(*scene.rule))
    fmt::print(stderr, "supertile: note: {}\n", *notice);
  arguments.with("tile", [&](const std::string& name) {
    if (name == scene.seed) return;
    chooseSeed(scene, name);
    source.isScene = false;
  });
  return source;
}

}  // namespace

Option tileOption() { return {"tile", "NAME", "The seed: a tile or patch of the rule"}; }

Option settingOption(std::string_view name) {
  const Setting& setting = settingNamed(name);
  return {std::string(setting.name), std::string(setting.form), std::string(setting.help)};
}

Command withSceneOptions(Command command) {
  for (const Option& option : sceneOptions()) command.options.push_back(option);
  command.takesSceneOptions = true;
  return command;
}

std::vector<Option> sceneOptions() {
  std::vector<Option> options{tileOption()};
  options.push_back({"plane", "", "Draw the tile's plane set"});
  options.push_back({"anchor", "PATH", "The plane set's anchor, such as 3,2,1,2; implies --plane"});
  options.push_back({"palette", fmt::format("{}", fmt::join(paletteNames(), "|")),
                     "Set the three colours at once"});
  for (const Setting& setting : settings()) options.push_back(settingOption(setting.name));
  options.push_back({"renderer", "auto|gpu|cpu", "Who draws; it is no part of the scene"});
  return options;
}

RendererChoice rendererFrom(const Arguments& arguments) {
  return arguments.has("renderer") ? chooseRenderer(arguments.options.at("renderer"))
                                   : chooseRenderer();
}

Scene seedFrom(const Arguments& arguments) {
  Shot shot = withSeed(openStill(arguments.source.value_or(""), {1920, 1080}), arguments).shot;
  arguments.with("cantor",
                 [&](const std::string& text) { settingNamed("cantor").read(shot, text); });
  return shot.scene;
}

std::string valueOfOption(const Setting& setting, const std::string& text) {
  if (!setting.name.ends_with("ramp") || !isPaletteFile(text)) return text;
  return toString(parsePaletteFile(readTextFile(text), text));
}

void showRamps(const Arguments& arguments, Scene& scene) {
  const bool unused =
      (arguments.has("ramp") && !scene.ramp.empty() && !scene.gradient) ||
      (arguments.has("empty-ramp") && !scene.emptyRamp.empty() && scene.mode == Mode::Fill);
  if (unused && !arguments.has("shade") && scene.mode != Mode::Tiles) scene.shade = Shade::Branches;
}

void applyPalette(const Arguments& arguments, Scene& scene) {
  arguments.with("palette", [&](const std::string& name) { paletteNamed(name).applyTo(scene); });
}

void applyPlane(const Arguments& arguments, Scene& scene) {
  const bool plane = arguments.has("plane") ? arguments.isOn("plane") : scene.plane();
  if (!plane) scene.anchor.clear();
  arguments.with("anchor", [&](const std::string& path) {
    enterPlane(Model(scene.rule), scene, parseTilePath(path));
  });
  if (plane && !scene.plane()) enterPlane(Model(scene.rule), scene);
}

Source sourceWithOptions(const Arguments& arguments, Size defaultSize) {
  return withOptions(openSource(arguments.source.value_or(""), defaultSize), arguments);
}

Source withOptions(Source opened, const Arguments& arguments) {
  Source source = withSeed(std::move(opened), arguments);
  applyPalette(arguments, source.shot.scene);
  Shot& shot = source.shot;
  Scene& scene = shot.scene;
  const bool wasPlane = scene.plane();
  applyPlane(arguments, scene);
  for (const Setting& setting : settings()) {
    arguments.with(setting.name, [&](const std::string& text) {
      setting.read(shot, valueOfOption(setting, text));
    });
  }
  showRamps(arguments, scene);
  requireConsistent(scene);
  arguments.with("width-mm", [&](const std::string& text) {
    const double atOneDpi = shot.viewport.size.width * 25.4;
    const double millimetres =
        parseNumber(text, std::max(1.0, atOneDpi / kMostDpi), std::min(1e5, atOneDpi / kLeastDpi));
    shot.viewport.dpi = std::clamp(atOneDpi / millimetres, kLeastDpi, kMostDpi);
  });

  // A film passes through fades anyway, so it keeps the tile size that it is given.
  const bool isFilm = arguments.has("frames") || arguments.has("seconds") ||
                      arguments.has("loops") || arguments.has("keyframes");
  // A scene's camera stands, unless the options have chosen something else to look at.
  const bool aimed = source.isScene && scene.plane() == wasPlane;
  fitWhatIsMissing(shot, aimed || arguments.has("center"), aimed || arguments.has("span"),
                   arguments.has("tile-size") && isFilm);
  return source;
}

Range parseRange(std::string_view text) {
  const std::vector<std::string_view> ends = split(text, ':');
  if (ends.size() != 2 ||
      trimmed(text).find_first_not_of("0123456789:") != std::string_view::npos) {
    throw InputError(fmt::format("{} is not a range. Write A:B, such as 0:100, for A up to B-1.",
                                 inQuotes(text)));
  }
  Range range;
  if (!ends[0].empty()) range.first = mpz_class(std::string(ends[0]), 10);
  if (!ends[1].empty()) range.end = mpz_class(std::string(ends[1]), 10);
  if (range.end && *range.end < range.first) {
    throw InputError(fmt::format(
        "the range {} ends before it starts. Put the smaller number first.", inQuotes(text)));
  }
  return range;
}

}  // namespace supertile
