#include <csignal>

#include "support/desktop.hpp"
#include "support/expect.hpp"
#include "viewer/state/opening.hpp"

namespace supertile::testing {
namespace {

class Wayland : public ::testing::Test {
 protected:
  void SetUp() override {
    if (run(words("pkg-config --atleast-version=3.4 glfw3")).exitCode != 0)
      GTEST_SKIP() << "GLFW before 3.4 is built for X11 alone.";
    if (run(words("env weston --version")).exitCode != 0) GTEST_SKIP() << "There is no Weston.";
    desktop.startWeston(2);
  }

  Desktop desktop{{1920, 1200}};
};

}  // namespace

TEST(WindowSize, OnlyWhatWasNotGivenInPixelsFollowsTheContentScale) {
  Opening opening;
  opening.shot.viewport = {{400, 301}, 1.5};
  EXPECT_EQ(openingViewport(opening, 2), (Viewport{{800, 602}, 3}));
  opening.sizeIsPixels = true;
  EXPECT_EQ(openingViewport(opening, 2), (Viewport{{400, 301}, 3}));
  opening.isScene = true;
  EXPECT_EQ(openingViewport(opening, 2), opening.shot.viewport);
}

TEST(WindowSize, ScreenUnitsSurviveTheWayThroughPixels) {
  for (const double scale : {1.25, 1.5, 1.75, 2.0, 3.0}) {
    for (int side = 64; side < 2000; ++side) {
      // GLFW rounds the framebuffer's size down.
      const int pixels = static_cast<int>(side * scale);
      ASSERT_EQ(scaledBy({pixels, pixels}, 1 / scale), (Size{side, side})) << scale;
    }
  }
}

TEST_F(Wayland, TheWindowAndItsLinesKeepTheirSizeFromLaunchToLaunch) {
  const std::string scene = "pinwheel --level 3 --mode line --center 1,1 --span 3 --size 802x602 ";
  const Image expected = rendered(scene + "--line-width 4");
  desktop.launch(words(scene + "--line-width 2"));
  EXPECT_THAT(desktop.program().errorsSoFar(), HasSubstr("set_app_id(\"supertile\")"));
  for (int launch = 0; launch < 4; ++launch) {
    if (launch > 0) desktop.launch({});
    const Image shown = desktop.screenshot();
    ASSERT_EQ(shown.size, expected.size) << launch;
    EXPECT_EQ(meanError(shown, expected), 0) << launch;
  }
}

TEST_F(Wayland, TheScreenShowsEveryPixel) {
  const std::string scene = "penrose --level 5 --center 0,0 --span 3 ";
  desktop.launch(words(scene + "--size 801x601"));
  desktop.act("key F10 F11");
  desktop.act("mousemove 1919 1199");
  EXPECT_LT(meanError(desktop.grab(), rendered(scene + "--size 1920x1200")), 0.01);
}

TEST_F(Wayland, AnExportGoesOnBehindAnotherWindow) {
  desktop.launch({});
  desktop.act("key F11");
  desktop.click("Export tab");
  desktop.click("PNGs");
  desktop.click("Record film…");
  desktop.send("key Return");
  const auto has = [&](int frame) {
    return std::filesystem::exists(desktop.folder / fmt::format("film/frame-{:06}.png", frame));
  };
  ASSERT_TRUE(eventually([&] { return has(0); }));
  ::kill(desktop.program().id(), SIGSTOP);
  const auto cover =
      desktop.startHere(words("env WAYLAND_DISPLAY=weston WAYLAND_DEBUG=client weston-terminal "
                              "--fullscreen --shell=/bin/cat"));
  EXPECT_TRUE(eventually(
      [&] { return cover->errorsSoFar().find(".enter(wl_output") != std::string::npos; }));
  EXPECT_FALSE(has(140));
  ::kill(desktop.program().id(), SIGCONT);
  for (const int frame : {30, 60, 90, 120, 149})
    ASSERT_TRUE(eventually([&] { return has(frame); })) << frame;
}

}  // namespace supertile::testing
