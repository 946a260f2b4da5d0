#include "support/desktop.hpp"
#include "support/expect.hpp"

namespace supertile::testing {
namespace {

std::string lastScene(const Desktop& desktop) {
  return readFile(desktop.folder / "state/supertile/last-scene.toml");
}

}  // namespace

TEST(CheckTab, EachWitnessIsMarkedAndUndoReturnsToThePlaneSet) {
  Desktop desktop;
  desktop.launch(words("lebesgue --plane"));
  const std::string start = lastScene(desktop);
  desktop.click("Check tab");
  ASSERT_TRUE(desktop.shows("Continuous: no"));
  for (const char* witness : {"F(0) ≠ F(1)", "Jump at level 1", "Contact at level 1",
                              "Tiles at level 1", "4,1", "2,3 (3) Nested", "1 (2) Inner"}) {
    desktop.click(witness);
    EXPECT_TRUE(desktop.find("Caption")) << witness;
    EXPECT_GT(markedPixels(desktop), 40) << witness;
    EXPECT_NE(lastScene(desktop), start) << witness;
    desktop.act("key ctrl+z");
    EXPECT_FALSE(desktop.find("Caption")) << witness;
    EXPECT_EQ(lastScene(desktop), start) << witness;
  }
}

TEST(CheckTab, APatchHasWitnessesAndLeadsToItsTiles) {
  Desktop desktop({800, 600});
  desktop.launch(words("penrose --size 800x600"));
  desktop.click("Check tab");
  desktop.click("Contact at level 5");
  EXPECT_THAT(lastScene(desktop), HasSubstr("level = \"5\""));
  EXPECT_GT(markedPixels(desktop), 40);
  desktop.act("key Escape");
  EXPECT_EQ(markedPixels(desktop), 0);
  EXPECT_FALSE(desktop.find("Holds: no") || desktop.find("Holds: yes"));
  desktop.click("All seeds");
  desktop.click("sla");
  EXPECT_TRUE(desktop.shows("Holds: no"));
}

}  // namespace supertile::testing
