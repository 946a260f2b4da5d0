#include "paint/raster/line_samples.hpp"

#include "substitution/catalogue.hpp"
#include "support/brute_force.hpp"
#include "support/expect.hpp"
#include "support/process.hpp"
#include "support/rules.hpp"
#include "support/shots.hpp"

namespace supertile::testing {
namespace {

/// At a random place of a level that is some 30,000 tiles across.
Shot lineShot(const std::string& rule, const std::string& changes, double tileSize) {
  Shot shot = shotOf(rule, loadRule(rule)->defaultSeed, "mode line " + changes);
  shot.scene.level = static_cast<int>(15 / Model(shot.scene.rule).log2Expansion());
  std::mt19937 random(5);
  aimAtRandom(shot, tileSize, random);
  return shot;
}

int samplesOf(const Shot& shot) {
  return FrameBuilder().frame(shot.scene, shot.viewport).layers.front().samples;
}

}  // namespace

TEST(Tone, ATangledLineIsExactAtEveryTileSize) {
  Painter painter;
  std::mt19937 random(1);
  const Folder folder;
  const std::string grid = folder.add("grid.toml", shuffledGrid(7, random));
  for (const auto& [tileSize, width] : {std::pair{8.0, 0.7}, {4.0, 0.4}, {1.4, 0.3}}) {
    const Shot shot = lineShot(grid, fmt::format("size 200x24 line-width {}", width), tileSize);
    EXPECT_LT(meanError(painter.coverage(shot), scannedLine(shot)), 3) << tileSize;
  }
}

TEST(Tone, TheJumpsBetweenTheStampsOfAThinLineCountOnce) {
  Painter painter;
  const Folder folder;
  // The 4x4 grid has few crossings, but its jumps run along each other.
  for (const auto& [side, order, tileSize] :
       {std::tuple{5, 1U, 1.33}, {5, 1U, 1.62}, {4, 2U, 3.9}}) {
    std::mt19937 random(order);
    const Shot shot = lineShot(folder.add("grid.toml", shuffledGrid(side, random)),
                               "size 400x16 line-width 0.4", tileSize);
    EXPECT_LT(meanError(painter.coverage(shot), scannedLine(shot)), 3) << side << " " << tileSize;
  }
}

TEST(Tone, AVeryThinTangledLineIsExactBetweenItsStamps) {
  Painter painter;
  std::mt19937 random(1);
  const Folder folder;
  const std::string grid = folder.add("grid.toml", shuffledGrid(5, random));
  for (const double tileSize : {1.33, 1.62}) {
    const Shot shot = lineShot(grid, "size 200x24 line-width 0.3", tileSize);
    EXPECT_LT(meanError(painter.coverage(shot), scannedLine(shot)), 2.5) << tileSize;
  }
}

TEST(Tone, ALacyLineCountsItsOverlapsOnce) {
  Painter painter;
  for (const auto& [tileSize, width] : {std::pair{4.0, 0.5}, {2.0, 1.5}, {0.7, 0.5}}) {
    const Shot shot = lineShot("levy", fmt::format("size 200x24 line-width {}", width), tileSize);
    EXPECT_LT(meanError(painter.coverage(shot), scannedLine(shot)), 3) << tileSize;
  }
}

TEST(Tone, AGradientInASmallPictureHasNoSeams) {
  Painter painter;
  for (const auto& [rule, size, tileSize, width] : {std::tuple{"pinwheel", "128x96", 3.5, 0.8},
                                                    {"fibonacci", "128x96", 1.1, 0.66},
                                                    {"hat-limit", "128x96", 1.9, 0.63},
                                                    {"hilbert", "64x48", 0.91, 0.94},
                                                    {"penrose", "24x16", 0.21, 0.2}}) {
    const Shot shot =
        lineShot(rule, fmt::format("size {} gradient true line-width {}", size, width), tileSize);
    EXPECT_LT(meanError(painter.coverage(shot), scannedLine(shot)), 3) << rule;
  }
}

TEST(LineErrors, AreNoneWithoutOverlapsAndGrowWithTheTangle) {
  const auto errorOf = [](const char* rule, double tileSize) {
    return RuleCaches(loadRule(rule)).lineErrors().at(0, tileSize, 0.5);
  };
  EXPECT_LT(errorOf("hilbert", 4), 0.1);
  EXPECT_GT(errorOf("rauzy", 4), 3);
  EXPECT_LT(errorOf("rauzy", 16), errorOf("rauzy", 4) / 4);
}

TEST(LineErrors, BetweenStampsFallWithLargerOnesAndFinerCells) {
  // With no jumps, only the round ends of stamps overlap the steps between them.
  EXPECT_LT(RuleCaches(loadRule("hilbert")).lineErrors().betweenStamps(0, 2, 0.5, 2, 1), 0.5);
  RuleCaches rauzy(loadRule("rauzy"));
  const auto errorOf = [&](int depth, int samples) {
    return rauzy.lineErrors().betweenStamps(0, 2, 0.5, depth, samples);
  };
  EXPECT_GT(errorOf(3, 1), 3);
  EXPECT_LT(errorOf(11, 1), errorOf(3, 1) / 3);
  EXPECT_LT(errorOf(3, 4), errorOf(3, 1) / 3);
}

TEST(LineSamples, FitTheLeastBuffersOfOpenGl) {
  Painter painter{Limits{}};
  for (const int width : {1000, 4000, 16'000}) {
    const Shot shot =
        lineShot("levy", fmt::format("size {}x2 gradient true line-width 0.3", width), 1);
    EXPECT_GT(samplesOf(shot), 1) << width;
    EXPECT_GT(mean(painter.coverage(shot)), 0) << width;
  }
}

TEST(LineSamples, AreSeveralOnlyWhereOverlapsWouldShow) {
  for (const char* rule : {"equithirds", "penrose", "rauzy"}) {
    for (const double tileSize : {12.0, 4.5, 1.0})
      EXPECT_EQ(samplesOf(lineShot(rule, "size 1280x720 gradient true", tileSize)), 1) << rule;
  }
  Shot shot = lineShot("levy", "size 1280x720", 2);
  EXPECT_GT(samplesOf(shot), 1);
  shot.viewport.draft = true;
  EXPECT_EQ(samplesOf(shot), 1);
}

}  // namespace supertile::testing
