#include "substitution/catalogue.hpp"
#include "support/brute_force.hpp"
#include "support/expect.hpp"
#include "support/process.hpp"
#include "support/shots.hpp"

namespace supertile::testing {

TEST(Tone, ANonzeroFillKeepsItsContrastBelowAPixel) {
  Painter painter;
  std::mt19937 random(3);
  for (const auto& [rule, bound] :
       {std::pair{"penrose", 7}, {"sphinx", 5}, {"spectre-limit", 10}}) {
    Shot shot = shotOf(rule, loadRule(rule)->defaultSeed, "size 48x32 fill-rule nonzero");
    shot.scene.level = static_cast<int>(10 / Model(shot.scene.rule).log2Expansion());
    // Many views are solid.
    Samples truth;
    do {
      aimAtRandom(shot, 0.12, random);
      truth = trueCoverage(shot);
    } while (mean(truth) > 200);
    EXPECT_LT(meanError(painter.coverage(shot), truth), bound) << rule;
  }
}

TEST(Tone, ANonzeroFillFollowsWindingNumbersThatLeanEitherWay) {
  Painter painter;
  const Folder folder;
  const std::string rule = folder.add("leaning.toml", loadRule("rauzy")->text + R"(
[patches.mirrored]
tiles = [{ tile = "R", mirror = true }]
[patches.backwards]
tiles = [{ tile = "R", reverse = true }]
)");
  for (const auto& [seed, level] :
       {std::pair{"R", 18}, {"R", 19}, {"mirrored", 18}, {"backwards", 19}}) {
    const Shot shot =
        shotOf(rule, seed, fmt::format("size 80x56 fill-rule nonzero level {}", level));
    EXPECT_LT(meanError(painter.coverage(shot), trueCoverage(shot)), 7) << seed << " " << level;
  }
}

}  // namespace supertile::testing
