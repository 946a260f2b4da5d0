#include <csignal>

#include "output/source.hpp"
#include "support/desktop.hpp"
#include "support/expect.hpp"

namespace supertile::testing {

TEST(Saving, AFlightSurvivesCtrlCAndAKill) {
  for (const int signal : {SIGINT, SIGKILL}) {
    Desktop desktop;
    desktop.launch(words("pinwheel --size 720x360"));
    const std::filesystem::path frames = desktop.folder / "supertile-frames-001";
    desktop.send("mousemove 500 150 key space r");
    ASSERT_TRUE(eventually([&] { return std::filesystem::exists(frames / "frame-000040.png"); }));
    ::kill(desktop.program().id(), signal);
    EXPECT_EQ(desktop.program().wait().exitCode, signal == SIGINT ? 0 : 128 + SIGKILL);

    const auto written = std::distance(std::filesystem::directory_iterator(frames), {}) - 1;
    const auto kept = std::ssize(openSource(frames / "flight.toml", {}).keys);
    EXPECT_GE(kept, signal == SIGINT ? written : written - 31);
  }
}

}  // namespace supertile::testing
