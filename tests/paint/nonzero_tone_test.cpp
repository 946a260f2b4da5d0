#include "substitution/catalogue.hpp"
#include "support/brute_force.hpp"
#include "support/expect.hpp"
#include "support/process.hpp"
#include "support/rules.hpp"
#include "support/shots.hpp"

namespace supertile::testing {
namespace {

bool hasOddShares(const Shot& shot) {
  return FrameBuilder().frame(shot.scene, shot.viewport).layers.front().oddShares != nullptr;
}

/// In 1/255, for a small view that is far from solid.
double errorOfSomeView(const std::string& rule, double tileSize, bool byOddShares) {
  std::mt19937 random(3);
  Shot shot = shotOf(rule, loadRule(rule)->defaultSeed, "size 48x32 fill-rule nonzero");
  shot.scene.level = static_cast<int>(10 / Model(shot.scene.rule).log2Expansion());
  Samples truth;
  do {
    aimAtRandom(shot, tileSize, random);
    truth = trueCoverage(shot);
  } while (mean(truth) > 220);
  EXPECT_EQ(hasOddShares(shot), byOddShares) << rule;
  return meanError(Painter().coverage(shot), truth);
}

}  // namespace

TEST(Tone, ANonzeroFillKeepsItsContrastBelowAPixel) {
  EXPECT_LT(errorOfSomeView("penrose", 0.12, false), 7);
  EXPECT_LT(errorOfSomeView("sphinx", 0.2, false), 7);
  EXPECT_LT(errorOfSomeView("spectre-limit", 0.1, false), 8);
}

TEST(Tone, ATangledNonzeroFillGetsItsPatternFromItsParity) {
  for (const char* rule : {"rauzy", "spectre-limit"}) {
    for (const double tileSize : {0.9, 0.4})
      EXPECT_LT(errorOfSomeView(rule, tileSize, true), 4) << rule << " " << tileSize;
  }
  const Folder folder;
  std::mt19937 random(5);
  EXPECT_LT(errorOfSomeView(folder.add("grid.toml", shuffledGrid(3, random)), 0.4, true), 6);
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
       {std::pair{"R", 19}, {"R", 20}, {"mirrored", 19}, {"backwards", 20}}) {
    const Shot shot =
        shotOf(rule, seed, fmt::format("size 40x28 fill-rule nonzero level {}", level));
    EXPECT_FALSE(hasOddShares(shot));
    EXPECT_LT(meanError(painter.coverage(shot), trueCoverage(shot)), 9) << seed << " " << level;
  }
}

}  // namespace supertile::testing
