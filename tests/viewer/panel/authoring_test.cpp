#include "curve/report.hpp"
#include "substitution/catalogue.hpp"
#include "support/desktop.hpp"
#include "support/expect.hpp"

namespace supertile::testing {

TEST(Authoring, ASavedRuleReloadsAndAFaultyOneLeavesThePicture) {
  Desktop desktop;
  const std::string file = desktop.folder.add("my.toml", loadRule("lebesgue")->text);
  desktop.launch({file, "--level", "3"});
  desktop.folder.add("my.toml", loadRule("thue-morse")->text);
  const Image expected = rendered("thue-morse --level 3");
  EXPECT_TRUE(eventually([&] { return meanError(desktop.screenshot(), expected) == 0; }));

  std::string faulty = loadRule("thue-morse")->text;
  desktop.folder.add("my.toml", faulty.replace(faulty.find("at = [1, 1]"), 11, "at = [1, 0.5]"));
  EXPECT_TRUE(eventually([&] { return markedPixels(desktop) > 1000; }));
  EXPECT_EQ(meanError(desktop.screenshot(), expected), 0);
}

TEST(Authoring, TheOrderEditorSavesARuleWithItsExpressions) {
  Desktop desktop;
  desktop.launch(words("equithirds --level 4"));
  desktop.click("Rule tab");
  desktop.click("Later");
  const Image edited = desktop.screenshot();
  EXPECT_GT(meanError(edited, rendered("equithirds --level 4")), 1);
  desktop.click("Save rule…");
  desktop.act("key Return");
  const auto rule = loadRule(desktop.folder / "my-rule.toml");
  EXPECT_EQ(rule->tiles[2].children[1].at[0].expression.text(), "r");
  EXPECT_EQ(meanError(edited, rendered(desktop.folder / "my-rule.toml --level 4")), 0);
}

TEST(Authoring, ScrubbingDrawsTheCurveUpToT) {
  Desktop desktop;
  desktop.launch(words("lebesgue --level 3 --mode line"));
  desktop.click("Curve tab");
  desktop.click("Cantor strip");
  EXPECT_LT(meanError(desktop.screenshot(), rendered("lebesgue --level 3 --mode line --until 1/2")),
            0.003);
}

}  // namespace supertile::testing
