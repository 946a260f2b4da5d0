#include "curve/exact_ends.hpp"
#include "scene/level.hpp"
#include "substitution/catalogue.hpp"
#include "support/brute_force.hpp"
#include "support/cairo_canvas.hpp"
#include "support/expect.hpp"
#include "support/process.hpp"
#include "support/shots.hpp"

namespace supertile::testing {
namespace {

Decimal withRandomTail(double head, long digits, std::mt19937& random) {
  std::string tail;
  while (std::ssize(tail) < digits) tail += std::to_string(random() % 10);
  return Decimal(head) + Decimal(mpz_class(tail, 10), -digits - 12);
}

void fixLevel(Shot& shot) {
  shot.scene.level = chooseLevel(Model(shot.scene.rule), shot.scene, shot.viewport).nearest();
}

void expectEqualToMpfr(Painter& painter, const Shot& shot) {
  const Polygon curve = curveInMpfr(shot);
  CairoCanvas canvas(shot.viewport.size, 2);
  if (shot.scene.mode == Mode::Line) {
    canvas.stroke(curve, shot.scene.lineWidth);
  } else {
    canvas.fill(curve, shot.scene.fillRule);
  }
  const Samples ours = painter.coverage(shot);
  EXPECT_LT(meanError(ours, canvas.coverage()), 1);
  // A misplaced jump is one thin line, which a mean would hide.
  EXPECT_LT(maxError(ours, canvas.coverage()), 140);
}

}  // namespace

TEST(Depth, EqualsAPlainMpfrWalkAtRandomCentres) {
  Painter painter;
  std::mt19937 random(5);
  for (const std::string& source : builtinRuleNames() + Words{dataPath("chair-format-1.toml")}) {
    // Its curve runs along itself, where pixels are less exact.
    if (source == "levy") continue;
    for (const long decades : {7, 19, 60, 280}) {
      SCOPED_TRACE(fmt::format("{} at 1e-{}", source, decades));
      const auto rule = loadRule(source);
      Shot shot = shotOf(source, rule->defaultSeed,
                         decades % 2 == 0 ? "fill-rule evenodd" : "fill-rule nonzero");
      const Vec center = pointIn(evaluate(*rule), shot.scene.seedIndex(), random);
      shot.scene.camera = {withRandomTail(center.x, decades, random),
                           withRandomTail(center.y, decades, random), Decimal(3, -decades)};
      fixLevel(shot);
      expectEqualToMpfr(painter, shot);
    }
  }
}

TEST(Depth, LongJumpsStayInPlace) {
  Painter painter;
  for (const auto& [source, seed] :
       {std::pair{"lebesgue", "A"}, {"penrose", "sla"}, {"fibonacci", "a"}}) {
    for (const bool coarse : {false, true}) {
      SCOPED_TRACE(fmt::format("{} {}", source, coarse));
      Shot shot = shotOf(source, seed, coarse ? "span 1e-80 level 3" : "span 1e-80 tile-size 20");
      fixLevel(shot);
      // A point on the longest of the steps between the children of the seed's last child.
      const ExactGeometry geometry = evaluate(*shot.scene.rule, 600);
      ExactEnds ends(geometry);
      Point<Real> longest;
      const Placed<Real>& parent = geometry.children[directedTile(shot.scene.seedIndex())].front();
      const auto& children = geometry.children[parent.kind];
      const int depth = shot.scene.level.value_or(0) - 2;
      for (std::size_t i = 1; i < children.size(); ++i) {
        const Point<Real> from = children[i - 1].place(ends.last(children[i - 1].kind, depth));
        const Point<Real> step = children[i].place(ends.first(children[i].kind, depth)) - from;
        if (dot(step, step) <= dot(longest, longest)) continue;
        longest = step;
        const Point<Real> on = parent.place(from + step * Real(0.37));
        shot.scene.camera = {Decimal::fromReal(on.x, 95), Decimal::fromReal(on.y, 95),
                             shot.scene.camera.span};
      }
      expectEqualToMpfr(painter, shot);
      shot.scene.mode = Mode::Line;
      expectEqualToMpfr(painter, shot);
      EXPECT_GT(painter.coverage(shot)[64 * 192 + 96], 20);
    }
  }
}

TEST(Depth, SelfSimilarViewsAreEqualInEveryMode) {
  Painter painter;
  const Real zoom = mpfr::pow(Real(9, 4000), 1000);
  for (const char* mode : {"fill", "line", "tiles outlines true"}) {
    const Shot shallow = shotOf(
        "equithirds", "B+", fmt::format("plane on level 1 center 3.25,-1.5 span 7 mode {}", mode));
    for (const int direction : {1, -1}) {
      Shot deep = shallow;
      deep.scene.level = 1 + direction * 4000;
      for (Decimal* value : {&deep.scene.camera.x, &deep.scene.camera.y, &deep.scene.camera.span}) {
        *value = Decimal::fromReal(value->toReal(200) * mpfr::pow(zoom, -direction), 30);
      }
      EXPECT_LT(meanError(painter.draw(deep), painter.draw(shallow)), 0.05) << mode;
    }
  }
  // Near the fixed point of the anchor, the seed is its own plane set.
  Shot seed = shotOf("equithirds", "B+", "level 4001");
  seed.scene.camera = {Decimal(0.3125), Decimal::fromReal(mpfr::sqrt(Real(27, 4000)) / 16, 1000),
                       Decimal::fromReal(7 / zoom, 20)};
  EXPECT_LT(
      meanError(painter.coverage(seed),
                painter.coverage(shotOf("equithirds", "B+", "plane on level 1 center 0,0 span 7"))),
      0.05);
}

TEST(Depth, ZoomingInAndOutReturnsToTheSamePixels) {
  Painter painter;
  Shot shot = shotOf("pinwheel", "rhombus");
  const Image before = painter.draw(shot);
  for (const double decades : {-7.5, 7.5}) {
    for (int step = 0; step < 40; ++step) {
      shot.scene.camera.zoomBy(decades, {0.123, -0.077});
      EXPECT_GT(mean(painter.coverage(shot)), 20);
    }
  }
  EXPECT_EQ(painter.draw(shot).pixels, before.pixels);
}

TEST(Depth, AnEdgeBetweenHugeTilesStaysSharp) {
  const Image image =
      Painter().draw(shotOf("lebesgue", "A", "level 1 mode tiles center 0.5,0.3 span 1e-900"));
  const auto red = [&](std::size_t x) { return channel(image, 0)[x]; };
  EXPECT_EQ(red(0), red(95));
  EXPECT_NE(red(95), red(96));
  EXPECT_EQ(red(96), red(191));
  EXPECT_EQ(mean(channel(image, kAlpha)), 255);
}

TEST(Depth, AViewThatMissesTheSeedIsBackground) {
  Painter painter;
  for (const char* view : {"center 5,5 span 1", "center 1e900,0 span 1e-900", "span 1e1000",
                           "center 1.0000001,0 span 1e-50"}) {
    for (const char* mode : {"fill", "tiles"}) {
      EXPECT_EQ(mean(painter.coverage(
                    shotOf("equithirds", "B+", fmt::format("level 50 mode {} {}", mode, view)))),
                0)
          << view;
    }
  }
}

}  // namespace supertile::testing
