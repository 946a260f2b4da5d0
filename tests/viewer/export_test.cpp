#include "support/desktop.hpp"
#include "support/expect.hpp"

namespace supertile::testing {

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
  const auto saveAs = [&](int x, int y, const char* name) {
    desktop.click(x, y);
    desktop.act("key Return");
    ASSERT_TRUE(eventually([&] { return std::filesystem::exists(desktop.folder / name); })) << name;
  };
  const Image start = desktop.screenshot();
  desktop.click(235, 28);
  saveAs(240, 54, "scene.toml");
  EXPECT_EQ(meanError(rendered(desktop.folder / "scene.toml"), start), 0);
  desktop.click(160, 137);  // Add a bookmark.
  desktop.act("key f t");
  desktop.click(160, 160);
  EXPECT_EQ(meanError(desktop.screenshot(), start), 0);

  desktop.click(285, 28);
  desktop.click(200, 54);
  desktop.act("type 320x180");
  desktop.act("key Return");
  saveAs(90, 132, "picture.png");
  EXPECT_EQ(readPng(desktop.folder / "picture.png").size, (Size{320, 180}));
  saveAs(240, 132, "figure.svg");
  saveAs(160, 267, "film.mp4");
}

}  // namespace supertile::testing
