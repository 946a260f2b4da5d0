#include <set>

#include "base/text_file.hpp"
#include "output/png/png_writer.hpp"
#include "output/source.hpp"
#include "output/svg/svg_writer.hpp"
#include "scene/animation/keyframe_file.hpp"
#include "scene/framing.hpp"
#include "scene/level.hpp"
#include "scene/scene_file.hpp"
#include "scene/scene_link.hpp"
#include "scene/settings.hpp"
#include "substitution/catalogue.hpp"
#include "support/expect.hpp"
#include "support/process.hpp"
#include "support/shots.hpp"
#include "support/svg_paths.hpp"

namespace supertile::testing {
namespace {

/// For each setting that is not a choice: usual values, and the ends of its range.
Words valuesOf(const Setting& setting) {
  const std::string digits(19'995, '7');
  const std::map<std::string_view, std::string> values{
      {"level", "0 1 3 5 -2 300 100000 auto auto auto"},
      {"level-fade", "0 0.3 1"},
      {"tile-size", "0.01 0.0101 3 12 10000"},
      {"level-step", "auto 1 12"},
      {"until", "0 1/3 1 1/3^50000 0." + digits},
      {"line-width", "0.01 2.5 1000"},
      {"center", "0,0 0.3,0.2 -1e2000,1e2000 1e-20000,0.0001e-20000 0.3" + digits + ",7" + digits +
                     "e-19999"},
      {"span", "1e-2000 1e-40 0.3 7 1e2000 7" + digits + "7e-20000"},
      {"size", "1x1 40x30 33x47 700x1"},
      {"scale", "0.001 0.7 1000"},
      {"dpi", "none 0.001 300 1e7"},
      {"margin", "0 1e-7 0.5"},
      {"rotate", "0 90 -33.3 360000"}};
  if (setting.form.empty()) return {"true", "false"};
  if (setting.form == "COLOUR") return words("none #123 #abcdef80 white");
  if (setting.name.ends_with("ramp")) return words("auto red #123,white,#abcdef");
  if (values.contains(setting.name)) return words(values.at(setting.name));
  std::string choices(setting.form);
  std::replace(choices.begin(), choices.end(), '|', ' ');
  return words(choices);
}

Shot randomShot(std::mt19937& random) {
  const auto anyOf = [&](const Words& choices) { return choices[random() % choices.size()]; };
  const std::string awkward =
      "# ''' ]]> \xEF\xBF\xBF\t\\\n" + readFile(dataPath("chair-format-1.toml"));
  while (true) {
    const auto rule = random() % 5 == 0 ? ruleFromText(awkward, "caf\xE9 <\x01>.toml")
                                        : loadRule(anyOf(builtinRuleNames()));
    Shot shot{sceneOf(rule), {{40, 30}}};
    chooseSeed(shot.scene, anyOf(rule->seedNames()));
    std::set<std::string_view> given;
    try {
      if (random() % 4 == 0) enterPlane(Model(rule), shot.scene);
      for (const Setting& setting : settings()) {
        if (random() % 5 >= 2) continue;
        const std::string value = anyOf(valuesOf(setting));
        EXPECT_NO_THROW(setting.read(shot, value)) << setting.name;
        given.insert(setting.name);
      }
      requireConsistent(shot.scene);
    } catch (const InputError&) {
      continue;
    }
    fitWhatIsMissing(shot, given.contains("center"), given.contains("span"), false);
    if (random() % 3 == 0) shot.scene.camera.moveBy({0.1234, -0.2});
    return shot;
  }
}

/// Returns whether it was written. The documented refusals are the only ones allowed.
bool writeSvgOrRefuse(const std::string& file, const Shot& shot) {
  const std::string error = errorOf([&] { writeSvg(file, shot, false); });
  EXPECT_THAT(error, ::testing::ContainsRegex("^no error$|would fit|leaves nothing of the page"));
  return error == "no error";
}

}  // namespace

TEST(RoundTrip, RandomScenesOpenToTheSamePixelsFromEveryFormat) {
  Painter painter;
  std::mt19937 random(16);
  int figures = 0;
  for (int round = 0; round < 60; ++round) {
    const Folder folder;
    const Shot shot = randomShot(random);
    SCOPED_TRACE(fmt::format("round {}: {}", round, writeScene(shot).substr(0, 700)));
    const Image image = painter.draw(shot);
    saveText(folder / "scene.toml", Content::Scene, writeScene(shot));
    saveText(folder / "keys.toml", Content::Keyframes, writeKeyframes({{shot, {}}}));
    writePng({folder / "x.png", Content::Png}, image, shot);
    EXPECT_TRUE(readPng(folder / "x.png").pixels == image.pixels);
    for (const char* name : {"scene.toml", "keys.toml", "x.png"}) {
      const Shot opened = openSource(folder / name, {}).shot;
      EXPECT_TRUE(writeScene(opened) == writeScene(shot)) << name;
      EXPECT_TRUE(painter.draw(opened).pixels == image.pixels) << name;
    }
    const Shot linked = openSource("https://example.invalid/#" + writeLink(shot), {}).shot;
    EXPECT_TRUE(writeScene(linked) == writeScene(shot));

    if (!writeSvgOrRefuse(folder / "x.svg", shot)) continue;
    ++figures;
    EXPECT_EQ(complaintsAbout(folder / "x.svg"), "");
    const Shot opened = openSource(folder / "x.svg", {}).shot;
    // An SVG holds the one level that it shows.
    if (chooseLevel(Model(shot.scene.rule), shot.scene, shot.viewport).share == 0) {
      EXPECT_TRUE(painter.draw(opened).pixels == image.pixels);
    }
    writeSvg(folder / "again.svg", opened, false);
    EXPECT_TRUE(readFile(folder / "again.svg") == readFile(folder / "x.svg"));
  }
  EXPECT_GE(figures, 30);
}

TEST(RoundTrip, AFittedViewShowsOneLevelAndOpensAtAnyTileSize) {
  std::mt19937 random(17);
  for (const std::string& name : builtinRuleNames()) {
    for (const double tileSize : {0.01, 0.0102, 12.0, 9900.0, 10'000.0}) {
      for (int round = 0; round < 2; ++round) {
        const std::string text =
            fmt::format("scene = 1\nrule = '{}'\ntile-size = {}\nsize = '{}x{}'\nlevel-step = {}",
                        name, tileSize, 200'000, 1 + random() % 200'000, 1 + random() % 12);
        const Shot shot = parseScene(writeScene(parseScene(text, "fitted", {})), "saved", {});
        EXPECT_EQ(chooseLevel(Model(shot.scene.rule), shot.scene, shot.viewport).share, 0) << text;
      }
    }
  }
  const Folder folder;
  const Words render = words("render fibonacci --mode tiles --size 480x360 -o");
  ASSERT_EQ(supertile(render + Words{folder / "a.png", "--tile-size", "12"}).exitCode, 0);
  ASSERT_EQ(supertile(render + Words{folder / "b.png"}).exitCode, 0);
  EXPECT_EQ(meanError(readPng(folder / "a.png"), readPng(folder / "b.png")), 0);
}

TEST(RoundTrip, PicturesOfTheLongestRuleOpen) {
  const Folder folder;
  std::string text = loadRule("hilbert")->text + "# '''";
  text.resize(kMaxTextFileBytes - 1, '"');
  const std::string rule = folder.add("long.toml", text + "\n");
  const auto render = [&](const std::string& source, const char* name) {
    return supertile({"render", source, "--size", "9x9", "-o", folder / name});
  };
  for (const char* name : {"x.png", "x.svg"}) {
    ASSERT_EQ(render(rule, name).exitCode, 0);
    EXPECT_EQ(supertile({"points", folder / name, "--level", "0"}).err, "");
  }
  EXPECT_EQ(run({"xmllint", "--noout", folder / "x.svg"}).exitCode, 0);
  EXPECT_THAT(render(rule, "x.toml").err, HasSubstr("could not be opened"));
}

}  // namespace supertile::testing
