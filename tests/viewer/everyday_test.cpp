#include <random>

#include "support/desktop.hpp"
#include "support/expect.hpp"

namespace supertile::testing {
namespace {

double residentMegabytes(const Process& process) {
  return std::stod(words(readFile(fmt::format("/proc/{}/statm", process.id()))).at(1)) * 4096 / 1e6;
}

std::string randomInput(std::mt19937& random) {
  // No slash or tilde, so that the file chooser cannot be sent to a folder by name.
  const Words keys = words(
      "f t a p Home Left Right Up Down plus minus bracketleft bracketright ctrl+z ctrl+y F1 Escape "
      "Escape Return Tab 1 7 e period comma BackSpace");
  const auto below = [&](unsigned limit) { return random() % limit; };
  switch (below(12)) {
    case 0:
    case 1:
    case 2:
      return fmt::format("mousemove {} {}", below(340), below(600));
    case 3:
      return fmt::format("mousemove {} {}", below(800), below(600));
    case 4:
    case 5:
      return "click --delay 0 1";
    case 6:
      return below(4) == 0 ? "mousedown 1" : "mouseup 1";
    case 7:
      return fmt::format("click --delay 0 {}", 4 + below(2));
    case 8:
      return fmt::format("mousemove {} 28", below(330));
    default:
      return "key --delay 0 " + keys[below(static_cast<unsigned>(keys.size()))];
  }
}

}  // namespace

TEST(Everyday, TheLastSceneAndWindowComeBack) {
  Desktop desktop;
  desktop.launch(words("pinwheel --size 900x500 --palette paper"));
  desktop.act("key f plus");
  const Image last = desktop.screenshot();
  desktop.launch({});
  EXPECT_EQ(desktop.screenshot().pixels, last.pixels);

  desktop.folder.add("state/supertile/last-scene.toml", "damaged");
  desktop.launch({});
  EXPECT_EQ(meanError(desktop.screenshot(), rendered("equithirds --plane")), 0);
}

TEST(Everyday, ResizingAndHidingKeepTheView) {
  Desktop desktop;
  desktop.launch(words("penrose --level 5 --center 0,0 --span 3"));
  desktop.act("search --name supertile windowsize 1 1");
  desktop.act("search --name supertile windowunmap --sync");
  desktop.act("search --name supertile windowmap --sync windowsize 801 601");
  EXPECT_EQ(meanError(desktop.screenshot(),
                      rendered("penrose --level 5 --center 0,0 --span 3 --size 801x601")),
            0);
}

TEST(Soak, TenThousandRandomInputsNeitherCrashNorGrow) {
  Desktop desktop({800, 600});
  // Deep enough that the file chooser cannot be clicked up and out of the test's own folder.
  for (int depth = 0; depth < 200; ++depth) desktop.workingFolder /= "d";
  std::filesystem::create_directories(desktop.workingFolder);
  desktop.launch(words("--size 800x600"));
  std::mt19937 random(14);
  std::vector<double> megabytes;
  for (int batch = 0; batch < 1000; ++batch) {
    std::string inputs;
    for (int i = 0; i < 10; ++i) inputs += randomInput(random) + " sleep 0.003 ";
    desktop.send(inputs);
    megabytes.push_back(residentMegabytes(desktop.program()));
    ASSERT_GT(megabytes.back(), 0) << desktop.program().errorsSoFar();
  }
  // Shaders and buffers are made as they are first needed, and an export holds a second renderer.
  const auto leastOf = [&](std::ptrdiff_t from, std::ptrdiff_t to) {
    return *std::min_element(megabytes.begin() + from, megabytes.begin() + to);
  };
  EXPECT_LT(leastOf(800, 1000), leastOf(400, 500) + 150);
}

}  // namespace supertile::testing
