#include "scene/palette.hpp"
#include "support/brute_force.hpp"
#include "support/expect.hpp"
#include "support/process.hpp"
#include "support/shots.hpp"

namespace supertile::testing {

TEST(Tone, ThePlaneSetIsFlatFarOut) {
  Gpu gpu;
  for (const auto& [level, density] : {std::pair{1, 0.4722}, {2, 0.5278}}) {
    for (const char* span : {"3000", "1e5", "7.7e9", "1e100", "1e1000"}) {
      const Plane plane = gpu.coverage(
          shotOf("equithirds", "B+", fmt::format("plane on level {} span {}", level, span)));
      EXPECT_LT(meanError(plane, Plane(plane.size(), density * 255)), 0.8) << span;
      EXPECT_LT(maxError(plane, Plane(plane.size(), density * 255)), 2.5) << span;
    }
  }
}

TEST(Tone, HasNoStepOnTheWayOut) {
  Gpu gpu;
  Shot shot = shotOf("equithirds", "B+", "plane on level 1 span 20");
  for (int step = 0; step < 60; ++step) {
    shot.scene.camera.zoomBy(0.04);
    EXPECT_NEAR(mean(gpu.coverage(shot)), 0.4722 * 255, 1) << shot.scene.camera.span.toString();
  }
}

TEST(Tone, SizesInBetweenMatchBruteForce) {
  Gpu gpu;
  std::mt19937 random(6);
  for (const auto& [rule, seed, limit] : std::vector<std::tuple<std::string, std::string, double>>{
           {"equithirds", "B+", 2.5},
           {"pinwheel", "rectangle", 2.5},
           {"lebesgue", "A", 3},
           {"fibonacci", "a", 3},
           {"penrose", "star", 20},
           {dataPath("chair-format-1.toml"), "pair", 36}}) {
    for (const double tileSize : {1.7, 0.8, 0.3, 0.11, 0.04}) {
      Shot shot = shotOf(rule, seed, "size 48x32 level 18");
      aimAtRandom(shot, tileSize, random);
      const Plane ours = gpu.coverage(shot);
      const Plane truth = trueCoverage(shot);
      EXPECT_LT(meanError(ours, truth), limit) << rule << " " << tileSize;
      EXPECT_NEAR(mean(ours), mean(truth), limit / 3) << rule << " " << tileSize;
    }
  }
}

TEST(Tone, TheClosingEdgeLeavesNoLineAcrossFineDetail) {
  const Plane plane = Gpu().coverage(shotOf("lebesgue", "A", "level 30 center 0.47,0.5 span 0.3"));
  EXPECT_LT(maxError(plane, Plane(plane.size(), 127.5)), 12);
}

TEST(Tone, FarTilesMixByTheirShareOfArea) {
  // Thue-Morse has as much of A as of B.
  const Shot shot = shotOf("thue-morse", "A", "mode tiles level 1000 span 0.5");
  const Plane red = channel(Gpu().draw(shot), 0);
  const double mix =
      (tileColor(*shot.scene.rule, 0).red + tileColor(*shot.scene.rule, 1).red) / 2.0;
  EXPECT_LT(maxError(red, Plane(red.size(), mix)), 1.5);
}

TEST(Tone, FineLinesKeepTheirInk) {
  Gpu gpu;
  std::mt19937 random(7);
  for (const char* width : {"0.1", "1.5"}) {
    for (const double tileSize : {1.2, 0.7, 0.35}) {
      Shot shot = shotOf("equithirds", "B+",
                         fmt::format("size 48x32 mode line level 9 line-width {}", width));
      aimAtRandom(shot, tileSize, random);
      EXPECT_NEAR(mean(gpu.coverage(shot)), mean(trueCoverage(shot)), 10)
          << width << " " << tileSize;
    }
  }
}

}  // namespace supertile::testing
