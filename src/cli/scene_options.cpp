#include "cli/scene_options.hpp"

#include <fmt/format.h>

#include "math/text.hpp"
#include "scene/framing.hpp"
#include "scene/level.hpp"
#include "scene/settings.hpp"
#include "substitution/catalogue.hpp"
#include "substitution/validation.hpp"

namespace supertile {
namespace {

constexpr std::string_view kFirstRule = "equithirds";

void applySettings(const Arguments& arguments, Shot& shot) {
  for (const Setting& setting : settings()) {
    arguments.with(setting.name, [&](const std::string& text) { setting.read(shot, text); });
  }
}

}  // namespace

Option tileOption() { return {"tile", "NAME", "The seed: a tile or patch of the rule"}; }

std::vector<Option> withSceneOptions(std::vector<Option> own) {
  own.push_back(tileOption());
  own.push_back({"plane", "", "Draw the tile's plane set"});
  own.push_back({"anchor", "PATH", "The plane set's anchor, such as 3,2,1,2; implies --plane"});
  for (const Setting& setting : settings()) {
    own.push_back(
        {std::string(setting.name), std::string(setting.form), std::string(setting.help)});
  }
  return own;
}

Scene seedFrom(const Arguments& arguments) {
  Scene scene = sceneOf(loadRule(arguments.source.value_or(std::string(kFirstRule))));
  if (const auto notice = roundingNotice(*scene.rule))
    fmt::print(stderr, "supertile: note: {}\n", *notice);
  arguments.with("tile", [&](const std::string& name) {
    scene.seed = scene.rule->seedNames()[scene.rule->seedIndex(name)];
  });
  return scene;
}

Shot shotFrom(const Arguments& arguments, Size defaultSize) {
  Shot shot{seedFrom(arguments), {defaultSize}};
  Scene& scene = shot.scene;
  const Model model(scene.rule);
  arguments.with("anchor",
                 [&](const std::string& path) { enterPlane(model, scene, parseTilePath(path)); });
  const bool plane = arguments.has("plane") ? arguments.isOn("plane")
                                            : !arguments.source && !arguments.has("tile");
  if (plane && !scene.plane()) enterPlane(model, scene);

  // The fit depends on the size and level, and then gives way to --center and --span.
  applySettings(arguments, shot);
  if (!scene.plane() && scene.level.value_or(0) < 0) {
    throw InputError(
        "--level: only a plane set has negative levels. Give 0 or more, or add --plane.");
  }
  scene.camera = fittedCamera(model, scene, shot.viewport);
  applySettings(arguments, shot);
  if (!arguments.has("span") && !arguments.has("tile-size"))
    settleTileSize(model, scene, shot.viewport);
  return shot;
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
