#include <csignal>

#include "support/desktop.hpp"
#include "support/expect.hpp"

namespace supertile::testing {
namespace {

std::string filmFrame(const Desktop& desktop, int index) {
  return desktop.folder / fmt::format("film/frame-{:06}.png", index);
}

/// Opens the chooser for a film of 150 PNGs.
void askForFrames(const Desktop& desktop) {
  desktop.click("Export tab");
  desktop.click("PNGs");
  desktop.click("Record film…");
}

bool reaches(const Desktop& desktop, int frame) {
  return eventually([&] { return std::filesystem::exists(filmFrame(desktop, frame)); });
}

}  // namespace

TEST(Export, AScreenshotReopensAndAFlightRendersAgain) {
  Desktop desktop;
  desktop.launch(words("pinwheel --size 640x360"));
  const auto frame = [&](const char* folder, int index) {
    return desktop.folder / fmt::format("{}/frame-{:06}.png", folder, index);
  };
  desktop.send("mousemove 500 150 key r click --repeat 6 4 key f");
  ASSERT_TRUE(
      eventually([&] { return std::filesystem::exists(frame("supertile-frames-001", 25)); }));
  desktop.act("key r");
  const Words again{"record", desktop.folder / "supertile-frames-001/flight.toml", "-o"};
  ASSERT_EQ(supertile(again + Words{desktop.folder / "again/"}).exitCode, 0);
  for (int index = 0; index <= 25; ++index)
    EXPECT_EQ(readPng(frame("again", index)).pixels,
              readPng(frame("supertile-frames-001", index)).pixels)
        << index;
  ASSERT_EQ(
      supertile(again + words(desktop.folder / "large/ --size 1280x720 --range 25:26")).exitCode,
      0);
  EXPECT_NEAR(mean(channel(readPng(frame("large", 25)), 0)),
              mean(channel(readPng(frame("again", 25)), 0)), 0.5);

  const std::string saved = desktop.saveScreenshot();
  desktop.launch({saved});
  desktop.act("mousemove 500 150");
  EXPECT_EQ(desktop.screenshot().pixels, readPng(saved).pixels);
}

TEST(Export, ThePanelSavesScenesBookmarksPostersAndFilms) {
  Desktop desktop;
  desktop.launch({});
  const auto saveAs = [&](const char* button, const char* name) {
    desktop.click(button);
    desktop.act("key Return");
    ASSERT_TRUE(eventually([&] { return std::filesystem::exists(desktop.folder / name); })) << name;
  };
  const Image start = desktop.screenshot();
  desktop.click("Files tab");
  saveAs("Save scene…", "scene.toml");
  EXPECT_EQ(meanError(rendered(desktop.folder / "scene.toml"), start), 0);
  desktop.click("Add a bookmark");
  desktop.act("key f t");
  desktop.click("equithirds");
  EXPECT_EQ(meanError(desktop.screenshot(), start), 0);

  desktop.click("Export tab");
  desktop.click("size");
  desktop.act("type 320x180");
  desktop.act("key Return");
  saveAs("Save PNG…", "picture.png");
  EXPECT_EQ(readPng(desktop.folder / "picture.png").size, (Size{320, 180}));
  saveAs("Save SVG…", "figure.svg");
  saveAs("Save PDF…", "figure.pdf");
  saveAs("Record film…", "film.mp4");
  desktop.click("Figures for a paper");
  desktop.click("Cantor set");
  desktop.enter("levels", "1:2");
  saveAs("Save figure…", "cantor.pdf");
  EXPECT_THAT(run({"pdftotext", desktop.folder / "cantor.pdf", "-"}).out,
              AllOf(HasSubstr("Step 2"), Not(HasSubstr("Step 3"))));
}

TEST(Export, GoesOnWhileTheWindowIsMinimisedOrUnmapped) {
  for (const std::string hide : {"windowminimize", "windowunmap"}) {
    Desktop desktop;
    desktop.startWindowManager();
    desktop.launch({});
    askForFrames(desktop);
    desktop.send("key Return");
    ASSERT_TRUE(reaches(desktop, 0));
    ::kill(desktop.program().id(), SIGSTOP);
    EXPECT_FALSE(std::filesystem::exists(filmFrame(desktop, 140)));
    EXPECT_EQ(desktop.runHere({"xdotool", "getactivewindow", hide, "--sync"}).exitCode, 0);
    ::kill(desktop.program().id(), SIGCONT);
    EXPECT_TRUE(reaches(desktop, 80) && reaches(desktop, 149)) << hide;
    desktop.settle();
  }
}

TEST(Export, AFilmOfPngsResumesFromThePanel) {
  Desktop desktop;
  desktop.launch({});
  desktop.click("Export tab");
  desktop.click("size");
  desktop.act("type 64x36");
  desktop.act("key Return");
  askForFrames(desktop);
  desktop.act("key Return");
  ASSERT_TRUE(reaches(desktop, 149));
  const auto written = std::filesystem::last_write_time(filmFrame(desktop, 2));

  // By the name that is offered, and by two clicks on it in the list.
  for (const bool byName : {true, false}) {
    desktop.settle();
    for (int index = 100; index < 150; ++index) std::filesystem::remove(filmFrame(desktop, index));
    desktop.click("Record film…");
    if (byName) desktop.act("key Return");
    for (int click = 0; !byName && click < 2; ++click) desktop.click("film/");
    ASSERT_FALSE(std::filesystem::exists(filmFrame(desktop, 100))) << "It must ask first.";
    desktop.click("Save");
    ASSERT_TRUE(reaches(desktop, 149)) << byName;
    EXPECT_EQ(std::filesystem::last_write_time(filmFrame(desktop, 2)), written);
  }
}

}  // namespace supertile::testing
