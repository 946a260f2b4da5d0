#include "curve/report.hpp"
#include "curve/search/orders.hpp"
#include "substitution/catalogue.hpp"
#include "substitution/rule_reader.hpp"
#include "support/expect.hpp"
#include "support/process.hpp"
#include "support/shots.hpp"

namespace supertile::testing {
namespace {

/// The area of an outline, or the error that it gives.
std::string verdictOn(std::string_view outline) {
  const Rule rule = parseRule(
      fmt::format("expansion = 2\n[tiles.A]\noutline = [{}]\nchildren = [{{ tile = 'A' }}]",
                  outline),
      "x");
  try {
    return fmt::format("{:.4g}", evaluate(rule).shapes[0].area);
  } catch (const InputError& error) {
    return error.what();
  }
}

}  // namespace

TEST(Outline, MayTouchItself) {
  for (const auto& [outline, area] : std::vector<std::pair<std::string, std::string>>{
           {"[0,0], [1,0], [1,1], [2,1], [2,2], [1,2], [1,1], [0,1]", "2"},
           {"[0,1], [1,1], [1,2], [2,2], [2,1], [1,1], [1,0], [0,0]", "2"},
           // A vertex on an edge, exactly and as five decimals put it.
           {"[0,0], [2,0], [2,1], [1,0], [0,1]", "1"},
           {"[0,0], [3,1], [3,2], [1,0.33333], [0,1]", "1.5"},
           // A hole that touches the rim, one reached by a cut, and two parts on a bridge.
           {"[0,0], [2,0], [1,1], [3,1], [2,0], [4,0], [4,4], [0,4]", "15"},
           {"[0,0], [3,0], [3,3], [0,3], [0,0], [1,1], [1,2], [2,2], [2,1], [1,1]", "8"},
           {"[0,0], [3,0], [3,1], [2,1], [2,0], [1,0], [1,1], [0,1]", "2"},
           {"[0,0], [2,0], [1,0], [1,1], [0,1]", "1"},
           {"[0,0], [2,0], [2,1], [0,0], [0,2], [-1,2], [0,0], [-2,-1], [-1,-1]", "2.5"}}) {
    EXPECT_EQ(verdictOn(outline), area) << outline;
  }
}

TEST(Outline, MayNotCrossItself) {
  for (const auto& [outline, cause] : std::vector<std::pair<std::string, std::string>>{
           {"[0,0], [2,2], [2,0], [0,2]", "crosses itself at (1, 1)"},
           {"[0,0], [1,0], [1,1], [1,3], [3,3], [3,1], [1,1], [0,1]", "crosses itself at (1, 1)"},
           {"[0,0], [1,0], [1,1], [2,3], [3,2], [1,1], [0,1]", "crosses itself at (1, 1)"},
           {"[0,0], [4,0], [4,2], [2,0], [0,-1]", "crosses itself at (2, 0)"},
           {"[0,0], [4,0], [4,4], [0,4], [0,0], [2,1], [1,2]", "crosses itself at (0, 0)"},
           // It changes sides along a shared stretch, and it goes round twice.
           {"[0,0], [4,0], [4,-1], [2,-1], [2,0], [1,0], [1,2], [0,2]", "crosses itself at ("},
           {"[0,0], [1,0], [0,1], [0,0], [1,0], [0,1]", "crosses itself at ("},
           {"[0,0], [2,0], [1,0]", "has no area"},
           {"[0,0], [1,0], [1,1], [1,0]", "has no area"}}) {
    EXPECT_THAT(verdictOn(outline), AllOf(HasSubstr("x:2: tile \"A\""), HasSubstr(cause)))
        << outline;
  }
}

TEST(Outline, APinchedTileIsCheckedLocatedAndSearched) {
  const std::string path = dataPath("pinched.toml");
  const auto rule = loadRule(path);
  EXPECT_TRUE(checkRule(rule, 0).primitive);
  EXPECT_EQ(supertile({"points", path, "--level", "1"}).out,
            "index,tile,x,y\n1,A,0.5,0.5\n2,A,0.5,0.5\n3,A,1.5,1.5\n4,A,1.5,1.5\n");
  const auto locate = [&](const char* point) {
    return supertile({"locate", path, "--level", "1", "--point", point});
  };
  EXPECT_THAT(locate("0.9,0.8").out, HasSubstr("\n1,A,"));
  EXPECT_THAT(locate("0.9,0.2").out, HasSubstr("\n2,A,"));
  EXPECT_EQ(locate("1.5,0.5").exitCode, 2);
  int found = 0;
  searchOrders(
      *rule, 0, {}, [&](const FoundOrder&) { return ++found < 2; },
      [](const SearchProgress&) { return true; });
  EXPECT_EQ(found, 2);
}

TEST(Outline, APinchedTileIsDrawn) {
  Painter painter;
  const auto meanOf = [&](const std::string& changes) {
    return mean(painter.coverage(
               shotOf(dataPath("pinched.toml"), "A", "size 120x120 center 1,1 " + changes))) /
           255;
  };
  EXPECT_NEAR(meanOf("span 2 mode tiles level 0"), 0.5, 0.002);
  EXPECT_NEAR(meanOf("span 2 mode tiles level 3"), 0.5, 0.002);
  EXPECT_NEAR(meanOf("span 2 mode tiles level 9"), 0.5, 0.005);
  EXPECT_NEAR(meanOf("span 1e-40 mode tiles level 2"), 0.5, 0.002);
  // Half a pixel inside each of eight sides of 60 pixels, then of the four that meet in the middle.
  EXPECT_NEAR(meanOf("span 2 level 0 outlines true"), 8 * 30.0 / (120 * 120), 0.0005);
  EXPECT_NEAR(meanOf("span 1e-40 level 0 outlines true"), 4 * 30.0 / (120 * 120), 0.0005);
}

}  // namespace supertile::testing
