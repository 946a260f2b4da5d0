// Tiles that are full of holes.

#include "paint/convexity.hpp"
#include "substitution/catalogue.hpp"
#include "support/brute_force.hpp"
#include "support/expect.hpp"
#include "support/rules.hpp"
#include "support/shots.hpp"

namespace supertile::testing {
namespace {

double porousError(Painter& painter, const std::string& changes, double tileSize) {
  const Folder folder;
  Shot shot = shotOf(folder.add("porous.toml", porousRule()), "A", "size 24x16 level 8 " + changes);
  std::mt19937 random(7);
  aimAtRandom(shot, tileSize, random);
  return meanError(painter.coverageWithin(shot, {400, 300}),
                   shot.scene.mode == Mode::Line ? scannedLine(shot) : trueCoverage(shot));
}

}  // namespace

TEST(LacyTiles, AreThoseWithHoles) {
  const Folder folder;
  EXPECT_TRUE(hasLacyTiles(Model(loadRule(folder.add("porous.toml", porousRule())))));
  for (const std::string& rule : fractalRuleNames())
    EXPECT_EQ(hasLacyTiles(Model(loadRule(rule))), rule == "levy") << rule;
  for (const char* rule : {"sphinx", "chair", "pinwheel"})
    EXPECT_FALSE(hasLacyTiles(Model(loadRule(folder.add("bare.toml", withoutOutlines(rule))))));
}

TEST(Tone, ALineFillsThePoresOfItsTiles) {
  Painter painter;
  EXPECT_LT(porousError(painter, "mode line line-width 0.5", 0.5), 3);
  EXPECT_LT(porousError(painter, "mode line line-width 1.5", 0.3), 3);
  // On lace, cells unite only a part of what so thin a line overlaps.
  EXPECT_LT(porousError(painter, "mode line line-width 0.25", 0.5), 5);
}

TEST(Tone, AFillKeepsThePoresOfItsTiles) {
  Painter painter;
  EXPECT_LT(porousError(painter, "", 0.9), 4);
  EXPECT_LT(porousError(painter, "fill-rule nonzero", 0.9), 4);
}

}  // namespace supertile::testing
