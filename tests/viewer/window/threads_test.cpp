#include <csignal>

#include "substitution/catalogue.hpp"
#include "support/desktop.hpp"
#include "support/expect.hpp"

namespace supertile::testing {
namespace {

/// A sanitizer's finding shows as another exit code.
void expectCleanExit(const Desktop& desktop) {
  ::kill(desktop.program().id(), SIGINT);
  const Outcome outcome = desktop.program().wait();
  EXPECT_EQ(outcome.exitCode, 0) << outcome.err;
}

}  // namespace

TEST(Threads, TheCheckFollowsARuleThatChanges) {
  Desktop desktop({800, 600});
  const std::string file = desktop.folder.add("my.toml", loadRule("penrose")->text);
  desktop.launch({file, "--level", "2", "--size", "800x600"});
  desktop.press("Check tab");
  desktop.folder.add("my.toml", loadRule("equithirds")->text);
  ASSERT_TRUE(desktop.shows("Holds: yes"));
  // The undo starts a check of the first rule, which the window draws meanwhile.
  desktop.send("key ctrl+z bracketright f");
  desktop.folder.add("my.toml", loadRule("lebesgue")->text);
  desktop.press("Tiles at level 1");
  ASSERT_TRUE(desktop.shows("Caption"));
  desktop.send("key ctrl+z ctrl+z sleep 0.1");
  expectCleanExit(desktop);
}

TEST(Threads, TheSearchStartsStepsStopsAndEndsWithTheWindow) {
  Desktop desktop({800, 600});
  desktop.launch(words("ammann-beenker --level 2 --size 800x600"));
  const Image start = desktop.screenshot();
  desktop.click("Rule tab");
  // This search finds a few curves at once, and then goes on for minutes.
  desktop.click("Simple");
  desktop.press("Search");
  ASSERT_TRUE(desktop.shows("Stop"));
  EXPECT_TRUE(eventually([&] {
    desktop.press("Next");
    return desktop.screenshot().pixels != start.pixels;
  }));
  desktop.press("Stop");
  ASSERT_TRUE(desktop.shows("Search"));
  desktop.click("Next");
  desktop.press("Search");
  ASSERT_TRUE(desktop.shows("Stop"));
  expectCleanExit(desktop);
}

TEST(Threads, AnExportIsCancelledResumedAndEndedWithTheWindow) {
  Desktop desktop({800, 600});
  desktop.launch(words("--size 800x600"));
  desktop.click("Export tab");
  desktop.enter("size", "320x180");
  desktop.click("seconds", 0.9);
  desktop.click("PNGs");
  const auto frames = [&] {
    std::error_code none;
    return std::distance(std::filesystem::directory_iterator(desktop.folder / "film", none), {});
  };
  desktop.click("Record film…");
  desktop.press("Save");
  ASSERT_TRUE(eventually([&] { return frames() > 5; }));
  desktop.click("Cancel");
  const auto cancelledAt = frames();
  desktop.click("Record film…");
  desktop.click("Save");
  desktop.press("Save");
  ASSERT_TRUE(eventually([&] { return frames() > cancelledAt + 5; }));
  expectCleanExit(desktop);
}

}  // namespace supertile::testing
