#include "base/text_file.hpp"
#include "scene/scene_file.hpp"
#include "scene/scene_link.hpp"
#include "substitution/catalogue.hpp"
#include "support/expect.hpp"
#include "support/process.hpp"

namespace supertile::testing {
namespace {

Shot linked(std::string_view fragment) { return parseLink(fragment, {{}, {{640, 360}, 2}}); }

}  // namespace

TEST(Link, AStoredOneOpensAsItsSceneFile) {
  const std::string link = readFile(dataPath("link-format-1.txt"));
  const Shot scene = parseScene(readTextFile(dataPath("scene-format-1.toml")), "scene", {});
  EXPECT_EQ(writeScene(linked(fragmentOfLink(link).value())), writeScene(scene));
}

TEST(Link, ATypedOneMeansWhatTheSameKeysDo) {
  const Shot scene = parseScene(
      "scene = 1\nrule = 'pinwheel'\nmode = 'line'\nspan = '1e48'\ncenter = '1.13,0.47'\n"
      "outlines = true\nforeground = '#ff0000'\nscale = 2",
      "scene", {640, 360});
  EXPECT_EQ(
      writeScene(linked(
          "rule=pinwheel&mode=line&span=1e+48&center=1.13%2c0.47&&outlines&foreground=#ff0000&")),
      writeScene(scene));
  EXPECT_EQ(linked("rule=hilbert&size=100x50").viewport, (Viewport{{100, 50}}));
}

TEST(Link, AFaultyOneNamesItsCause) {
  for (const auto& [fragment, cause] : std::vector<std::pair<std::string, std::string>>{
           {"mode=line", "names no rule"},
           {"rule=../rule.toml", "not a built-in rule"},
           {"rule=hilbert&mod=line", "\"mode\""},
           {"rule=hilbert&span=1&span=2", "span twice"},
           {"rule=hilbert&span=0", "the link's span"},
           {"rule=hilbert&tile=%4", "cut short"},
           {"rule=hilbert&tile=%-1", "no escape"},
           {"rule=hilbert&tile=%FF", "UTF-8"},
           {"rule=hilbert&scene=2", "newer supertile"},
           {"rule=mine&rule-text=format%3D1%0Aexpansion%3D", "mine:2"}}) {
    EXPECT_THAT([text = fragment] { linked(text); },
                ::testing::ThrowsMessage<InputError>(HasSubstr(cause)))
        << fragment;
  }
}

}  // namespace supertile::testing
