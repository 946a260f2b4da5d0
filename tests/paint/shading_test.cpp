#include "curve/approximant.hpp"
#include "paint/layer_plan.hpp"
#include "support/expect.hpp"
#include "support/shots.hpp"

namespace supertile::testing {
namespace {

ShadeMap shadesOf(const Shot& shot, LayerPlanner& planner) {
  const LevelBlend levels = chooseLevel(planner.model(shot.scene), shot.scene, shot.viewport);
  return BranchShading(planner.caches(shot.scene), shot, levels).map(boxOf(shot.viewport.size));
}

ShadeMap shadesOf(const Shot& shot) {
  LayerPlanner planner;
  return shadesOf(shot, planner);
}

/// The middle of an edge that two tiles share, in pixels, and the area visited between them.
struct Gap {
  Vec place;
  double area = 0;
};

/// By trying all pairs of edges.
std::vector<Gap> gapsOf(const Shot& shot, bool closed) {
  const Geometry geometry = evaluate(*shot.scene.rule);
  struct Edge {
    Vec middle;
    double before;
    double after;
  };
  std::vector<Edge> edges;
  double visited = 0;
  for (TileCursor tiles(geometry, shot.scene.seedIndex(), shot.scene.level.value_or(0));
       !tiles.done(); tiles.advance()) {
    const Polygon outline =
        transformed(geometry.shape(tiles.tile().kind).outline, pixelsOf(shot) * tiles.tile().place);
    const double after = visited + std::abs(signedArea(outline));
    forEachEdge(outline, [&](Vec a, Vec b) { edges.push_back({(a + b) / 2, visited, after}); });
    visited = after;
  }
  std::vector<Gap> gaps;
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if (!boxOf(shot.viewport.size).holds(edges[i].middle)) continue;
    for (std::size_t j = i + 1; j < edges.size(); ++j) {
      if (std::abs(edges[i].middle.x - edges[j].middle.x) > 1e-6 ||
          length(edges[i].middle - edges[j].middle) > 1e-6)
        continue;
      const double round = closed ? visited - edges[j].after + edges[i].before : visited;
      gaps.push_back({edges[i].middle, std::min(edges[j].before - edges[i].after, round)});
    }
  }
  return gaps;
}

}  // namespace

TEST(BranchShading, FollowsGapsCountedByBruteForce) {
  for (const auto& [rule, seed, view, closed] :
       std::vector<std::tuple<std::string, std::string, std::string, bool>>{
           {"equithirds", "B+", "level 6", true},
           {"equithirds", "B+", "level 7 center 0.5,0.2 span 0.4 rotate 30", true},
           {"pinwheel", "rhombus", "level 3", true},
           {"lebesgue", "A", "level 5 center 0.4,0.6 span 0.5", false}}) {
    const Shot shot = shotOf(rule, seed, "size 400x400 " + view);
    const Model model(shot.scene.rule);
    const double tile =
        2 * std::log2(model.meanTileSize(shot.scene.seedIndex()) * scaleOf(pixelsOf(shot))) -
        2 * shot.scene.level.value_or(0) * model.log2Expansion();
    const ShadeMap shades = shadesOf(shot);
    Samples drawn;
    Samples counted;
    for (const Gap& gap : gapsOf(shot, closed)) {
      if (gap.area < 1) continue;
      drawn.push_back(shades.at(gap.place));
      counted.push_back(
          std::clamp((std::log2(gap.area) - tile) / (std::log2(400 * 400 / 4) - tile), 0.0, 1.0));
    }
    ASSERT_GT(drawn.size(), 100U) << rule;
    // A small gap next to a large one is lifted by it, most of all among Lebesgue's many jumps.
    EXPECT_LT(meanError(drawn, counted), closed ? 0.1 : 0.17) << rule << " " << view;
    for (std::size_t i = 0; i < drawn.size(); ++i)
      EXPECT_GT(drawn[i], counted[i] - 0.2) << rule << " " << i;
  }
}

TEST(BranchShading, ATrunkStaysThroughLevelsAndBelowAPixel) {
  // The axis of B+ carries its largest branch.
  for (const int level : {8, 9, 10, 14, 60}) {
    const ShadeMap shades = shadesOf(shotOf(
        "equithirds", "B+", fmt::format("size 300x300 center 0.5,0.5 span 0.3 level {}", level)));
    EXPECT_GT(shades.at({150, 150}), 0.9) << level;
    EXPECT_LT(mean(Samples(shades.shades.begin(), shades.shades.end())), 100) << level;
  }
}

TEST(BranchShading, NothingFlickersInAZoomOrAPan) {
  for (const char* start :
       {"span 7", "span 7 transition grow", "span 7 tile-size 1", "span 3e-300 transition grow"}) {
    Shot shot =
        shotOf("equithirds", "B+", std::string("plane on size 160x120 center 0,0 ") + start);
    LayerPlanner planner;
    ShadeMap before = shadesOf(shot, planner);
    // By more than 256, so that the focus changes.
    for (int frame = 0; frame < 500; ++frame) {
      constexpr double kDecades = -0.005;
      constexpr Vec kPan{0.013, 0.007};
      shot.scene.camera.moveBy(kPan);
      shot.scene.camera.zoomBy(kDecades);
      const ShadeMap after = shadesOf(shot, planner);
      double change = 0;
      for (int i = 0; i < 400; ++i) {
        const Vec offset{(i % 20 - 10) * 5.3, std::floor(i / 20.0 - 10) * 4.7};
        const Vec earlier = offset * std::pow(10, kDecades) + Vec{kPan.x, -kPan.y} * 120;
        change += std::abs(after.at(Vec{80, 60} + offset) - before.at(Vec{80, 60} + earlier)) / 400;
      }
      ASSERT_LT(change, 0.035) << start << " " << frame;
      before = after;
    }
  }
}

TEST(Shading, EachPixelMixesTheTwoRamps) {
  Painter painter;
  for (const char* look : {"tile-size 9", "tile-size 3.1 fade false", "mode line",
                           "tile-size 0.3 rotate 40", "transition grow tile-size 7"}) {
    Shot shot = shotOf("equithirds", "B+", std::string("plane on center 1,2 span 9 ") + look);
    const Samples coverage = painter.coverage(shot);
    change(shot, "shade branches");
    EXPECT_LE(maxError(painter.coverage(shot), coverage), 1) << look;
    change(shot, "background #121a2e");
    const Image image = painter.draw(shot);
    const ShadeMap shades = shadesOf(shot);
    const ShadeRamps ramps = rampsOf(shot.scene.foreground, shot.scene.background);
    Samples green;
    for (std::size_t i = 0; i < coverage.size(); ++i) {
      const double shade = shades.at(
          Vec{static_cast<double>(i % 192) + 0.5, std::floor(static_cast<double>(i) / 192) + 0.5});
      const Color below =
          shot.scene.mode == Mode::Line ? shot.scene.background : ramps.empty.at(shade);
      green.push_back(std::lerp(below.green, ramps.filled.at(shade).green, coverage[i] / 255));
    }
    EXPECT_LT(maxError(channel(image, 1), green), 3) << look;
  }
}

TEST(Shading, AFrameDependsOnTheSceneAloneAndLoops) {
  Painter painter;
  Shot shot = shotOf("equithirds", "B+",
                     "plane on center 0,0 span 9 shade branches transition grow background black");
  const Image first = painter.draw(shot);
  for (const char* span : {"span 7", "span 2", "span 1"}) {
    change(shot, span);
    painter.draw(shot);
  }
  EXPECT_LT(meanError(painter.draw(shot), first), 0.02);
  EXPECT_EQ(meanError(painter.draw(shot), Painter().draw(shot)), 0);
}

}  // namespace supertile::testing
