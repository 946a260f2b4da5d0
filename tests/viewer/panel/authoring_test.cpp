#include "curve/approximant.hpp"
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

TEST(Authoring, ShiftClickMovesAPieceOfARuleFromTheList) {
  Desktop desktop;
  desktop.launch(words("hilbert"));
  for (const char* control : {"rule", "lebesgue", "Rule tab"}) desktop.click(control);
  // The first piece, at the lower left, is selected. The third is at the lower right.
  const Vec middle = desktop.find("supertile").value().box.middle();
  desktop.act(fmt::format("mousemove {:.0f} {:.0f} keydown shift", middle.x + 30, middle.y + 30));
  desktop.act("click 1");
  desktop.act("keyup shift");
  desktop.click("Save rule…");
  desktop.click("Save");
  const Polygon old = approximant(evaluate(*loadRule("lebesgue")), 0, 1);
  EXPECT_THAT(approximant(evaluate(*loadRule(desktop.folder / "my-rule.toml")), 0, 1),
              ElementsAre(old[0], old[2], old[1], old[3]));
}

TEST(Authoring, RelabellingShowsASheetOfCurvesToChooseFrom) {
  Desktop desktop;
  desktop.launch(words("lebesgue --level 3"));
  for (const char* control : {"Rule tab", "Relabel"}) desktop.click(control);
  ASSERT_TRUE(desktop.shows("Curve 8"));
  for (const char* control : {"Curve 1", "Save rule…", "Save"}) desktop.click(control);
  EXPECT_THAT(supertile({"check", desktop.folder / "my-rule.toml"}).out,
              HasSubstr("locality: 6\n"));
}

TEST(Authoring, ThePictureFollowsAnLSystemAsItIsTyped) {
  Desktop desktop;
  desktop.launch(words("lebesgue"));
  for (const char* control : {"Rule tab", "L-system", "Fractint"}) desktop.click(control);
  desktop.act("key ctrl+a");
  desktop.act("type --delay 5 Angle8");
  desktop.act("key Return");
  desktop.act("type --delay 5 AxiomF");
  desktop.act("key Return");
  desktop.act("type --delay 5 F=+F--F+");
  const Image expected = rendered(desktop.folder.add("typed.l", "Angle 8\nAxiom F\nF=+F--F+"));
  // A click on the picture takes the keys from the field.
  desktop.act("mousemove 1200 20 click 1");
  EXPECT_TRUE(eventually([&] { return meanError(desktop.screenshot(), expected) < 0.01; }));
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
