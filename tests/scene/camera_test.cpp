#include "scene/animation/motion.hpp"
#include "scene/endless_zoom.hpp"
#include "scene/framing.hpp"
#include "scene/level.hpp"
#include "support/expect.hpp"
#include "support/shots.hpp"

namespace supertile::testing {

TEST(Camera, ThePointUnderThePointerNeverMoves) {
  Camera camera{Decimal(0.3), Decimal(-0.7), Decimal(2.0)};
  const auto under = [&] { return camera.x + Decimal(0.375) * camera.span; };
  const Decimal start = under();
  std::mt19937 random(4);
  for (int step = 0; step < 500; ++step) {
    camera.zoomBy(std::uniform_real_distribution(-30.0, 29.0)(random), {0.375, -0.25});
    ASSERT_EQ(under(), start);
  }
}

TEST(Camera, StopsAtTheLimit) {
  Camera camera;
  camera.zoomBy(-5000);
  EXPECT_EQ(camera.span.toString(), "1e-2000");
  camera.zoomBy(9000);
  EXPECT_EQ(camera.span.toString(), "1e2000");
  EXPECT_THAT(errorOf([] { parseSpan("1e-2001"); }), HasSubstr("1e-2000 to 1e2000"));
  EXPECT_THAT(errorOf([] { parseSpan("-1"); }), HasSubstr("limit"));
}

TEST(Motion, IsEvenInLogSpanAndKeepsTheTargetInView) {
  const Camera wide{Decimal(0.5), Decimal(0.4), Decimal(1.0)};
  const Camera narrow{Decimal::parse("0.1") + Decimal(7, -99), Decimal(0.2), Decimal(1, -100)};
  for (int step = 0; step <= 100; ++step) {
    for (const Camera& camera :
         {between(wide, narrow, step / 100.0), between(narrow, wide, 1 - step / 100.0)}) {
      EXPECT_NEAR(camera.span.log10(), -step, 1e-9);
      EXPECT_LT((camera.x - narrow.x).log10(), camera.span.log10() + std::log10(0.41));
    }
  }
  EXPECT_EQ(between(wide, {Decimal(1.5), wide.y, wide.span}, 0.25).x, Decimal(0.75));
}

TEST(Level, KeepsTilesNearTheirSizeAndFadesWithoutAJump) {
  for (const auto& [rule, seed, step] :
       {std::tuple{"equithirds", "B+", 2}, {"penrose", "star", 1}}) {
    Shot shot = shotOf(rule, seed);
    const Model model(shot.scene.rule);
    EXPECT_EQ(levelStep(model, shot.scene), step);
    double last = 0;
    for (int frame = 0; frame < 1500; ++frame) {
      shot.scene.camera.zoomBy(-0.001);
      const LevelBlend blend = chooseLevel(model, shot.scene, shot.viewport);
      const double level = std::lerp(blend.level, blend.next, blend.share);
      EXPECT_EQ((blend.level - 1) % step, 0);
      EXPECT_LE(std::abs(level - idealLevel(model, shot.scene, shot.viewport)), 0.5 * step);
      EXPECT_TRUE(frame == 0 || (level >= last && level - last < 0.04)) << frame;
      last = level;
    }
  }
}

TEST(Level, HasHysteresisWithoutTheFade) {
  Shot shot = shotOf("lebesgue", "A", "fade false span 0.001");
  const Model model(shot.scene.rule);
  const auto levelAfter = [&](double decades, int shown) {
    shot.scene.camera.zoomBy(decades);
    return chooseLevel(model, shot.scene, shot.viewport, shown).level;
  };
  const int start = chooseLevel(model, shot.scene, shot.viewport).level;
  while (levelAfter(-0.005, start) == start) {
  }
  EXPECT_EQ(levelAfter(0.05, start + 1), start + 1);
  EXPECT_EQ(levelAfter(0.06, start + 1), start);
}

TEST(EndlessZoom, WrapsAPlaneSetToTheSamePictureAndTurnsRoundInASeed) {
  Painter painter;
  for (const auto& [span, decades] : {std::pair{"1.2e-1999", -0.1}, {"0.9e1999", 0.1}}) {
    Shot shot = shotOf("equithirds", "B+", fmt::format("plane on center 0,0 span {}", span));
    Shot unwrapped = shot;
    unwrapped.scene.camera.zoomBy(decades);
    const Model model(shot.scene.rule);
    EXPECT_TRUE(zoomEndlessly(model, shot.scene, decades));
    EXPECT_LT(std::abs(shot.scene.camera.span.log10()), 1);
    EXPECT_LT(meanError(painter.coverage(shot), painter.coverage(unwrapped)), 0.05);
    shot = shotOf("equithirds", "B+", fmt::format("span {}", span));
    EXPECT_FALSE(zoomEndlessly(model, shot.scene, decades));
  }
}

}  // namespace supertile::testing
