#include <fmt/format.h>

#include "bench/bench.hpp"
#include "bench/peers.hpp"
#include "bench/timing.hpp"
#include "scene/animation/motion.hpp"
#include "support/shots.hpp"
#include "walk/trace.hpp"

namespace supertile::testing {
namespace {

constexpr std::string_view kFullHd = "size 1920x1080 foreground white background black ";

/// A pass that only writes every pixel once, in the same way as the renderer's last one.
double floorMilliseconds(Bench& bench) {
  const char* source = R"(#version 430 core
    layout(local_size_x = 32) in;
    layout(std430, binding = 0) writeonly buffer Picture { uvec4 picture[]; };
    void main() {
      for (uint row = 0; row < 8; ++row) picture[(gl_WorkGroupID.y * 8 + row) * 480 + gl_GlobalInvocationID.x] = uvec4(row);
    })";
  const GLuint program = glCreateShaderProgramv(GL_COMPUTE_SHADER, 1, &source);
  glUseProgram(program);
  Picture picture;
  picture.resize({1920, 1080});
  picture.bindStrip(0, {0, 1080});
  const double time = medianMilliseconds([&] {
    glDispatchCompute(480 / 32, 1080 / 8, 1);
    bench.renderer.finish();
  });
  glDeleteProgram(program);
  return time;
}

/// A view inside B+ that holds about this many vertices.
Shot viewOf(double vertices) {
  Shot shot = shotOf("equithirds", "B+", std::string(kFullHd) + "level 21 center 0.41,0.27");
  const double tile =
      Model(shot.scene.rule).meanTileSize(shot.scene.seedIndex()) * std::pow(3, -10.5);
  shot.scene.camera.span = Decimal(tile * std::sqrt(vertices * 1080 / 1920));
  return shot;
}

double ourMilliseconds(Bench& bench, const Shot& shot) {
  bench.draw(shot);
  return medianMilliseconds([&] { bench.draw(shot); });
}

struct Case {
  std::string name;
  Shot shot;
  double target;
};

void compare(Bench& bench, const Case& test, double floor) {
  const Shot& shot = test.shot;
  RuleCaches& caches = *bench.builder.planner().caches(shot.scene);
  const ProjectedPath path =
      caches.projector().locate(shot.scene, shot.viewport, shot.scene.level.value_or(0));
  const double width = shot.scene.mode == Mode::Line ? shot.scene.lineWidth : 0;
  const PeerJob job{culledPolygon(caches.model(), caches.runs(), path, width), shot.viewport.size,
                    width};

  // A shared machine changes speed by the second, so each peer is set against our times just before
  // and just after it.
  std::vector<double> ours{ourMilliseconds(bench, shot)};
  Image image;
  bench.renderer.read(image);
  const double tone = mean(channel(image, 0));
  double lead = std::numeric_limits<double>::infinity();
  std::string columns;
  using Peer = std::function<std::optional<PeerResult>(const PeerJob&)>;
  for (const Peer& timePeer : {Peer(timeCairo), Peer(timeAgg), Peer(timeSkia)}) {
    const std::optional<PeerResult> peer = timePeer(job);
    const double before = ours.back();
    ours.push_back(ourMilliseconds(bench, shot));
    if (peer) lead = std::min(lead, 2 * peer->milliseconds / (before + ours.back()));
    columns += peer ? fmt::format(" {:.1f}{} |", peer->milliseconds,
                                  std::abs(peer->tone - tone) > 4 ? "*" : "")
                    : " not run |";
  }
  fmt::print("| {} | {} | {:.1f} |{} {:.1f}x | {}x, {} | {:.1f}x |\n", test.name, job.points.size(),
             median(ours), columns, lead, test.target, verdict(lead >= test.target),
             median(ours) / floor);
}

}  // namespace

void measurePeers(Bench& bench, bool withPeers) {
  Shot line = viewOf(1e5);
  change(line, "mode line line-width 1.5");
  const std::vector<Case> cases{
      {"20,000 vertices, filled", viewOf(2e4), 1},
      {"100,000 vertices, filled", viewOf(1e5), 4},
      {"1,600,000 vertices, filled", viewOf(1.6e6), 4},
      {"all of B+ at level 15", shotOf("equithirds", "B+", std::string(kFullHd) + "level 15"), 30},
      {"100,000 vertices, line", line, 3}};
  const double floor = floorMilliseconds(bench);
  fmt::print(
      "\nFloor: {:.2f} ms. Times are in ms. * marks a peer whose mean tone is over 4/255 from "
      "ours.\n\n",
      floor);
  if (!withPeers) {
    for (const Case& test : cases)
      fmt::print("{}: {:.2f}\n", test.name, ourMilliseconds(bench, test.shot));
    return;
  }
  fmt::print(
      "| case | vertices | supertile | Cairo | AGG | Skia | against the fastest | target | against "
      "the floor |\n"
      "|---|---|---|---|---|---|---|---|---|\n");
  for (const Case& test : cases) compare(bench, test, floor);
}

void measureDepth(Bench& bench) {
  // Both zooms cover one period of the picture's look, 3^2, in 240 frames, from like phases.
  constexpr int kFrames = 240;
  const std::array<std::string, 2> spans{"1e-2", fmt::format("{}", 1e-2 * std::pow(3.0, -625))};
  std::array<Shot, 2> shots{
      shotOf("equithirds", "B+", std::string(kFullHd) + "center 0.4137,0.2718")};
  shots[1] = shots[0];
  std::array<FrameBuilder, 2> builders;
  std::array<double, 2> totals{};
  std::array<double, 2> worst{};
  for (int frame = -1; frame < kFrames; ++frame) {
    for (std::size_t i = 0; i < 2; ++i) {
      change(shots[i], "span " + spans[i]);
      shots[i].scene.camera.zoomBy(-std::log10(9.0) * frame / kFrames);
      const double time = milliseconds([&] {
        bench.renderer.draw(builders[i].frame(shots[i].scene, shots[i].viewport), {0, 1080});
        bench.renderer.finish();
      });
      totals[i] += frame < 0 ? 0 : time / kFrames;
      worst[i] = frame < 0 ? 0 : std::max(worst[i], time);
    }
  }
  fmt::print(
      "\n| running zoom | at 1e-2 | at 1e-300 | ratio | target |\n|---|---|---|---|---|\n"
      "| mean frame, ms | {:.2f} | {:.2f} | {:.2f}x | at most 1.25x, {} |\n| slowest frame, ms | "
      "{:.1f} | {:.1f} | | |\n",
      totals[0], totals[1], totals[1] / totals[0], verdict(totals[1] <= 1.25 * totals[0]), worst[0],
      worst[1]);
}

void measureModes(Bench& bench) {
  fmt::print(
      "\n| ms a frame, by tile size in px | 12 | 4 | 2 | 1 | 0.3 | 0.05 | 1e-6 "
      "|\n|---|---|---|---|---|---|---|---|\n");
  for (const auto& [rule, seed, changes] :
       std::vector<std::array<std::string, 3>>{{"equithirds", "B+", "mode fill"},
                                               {"pinwheel", "rhombus", "mode fill"},
                                               {"penrose", "star", "mode fill"},
                                               {"lebesgue", "A", "mode fill"},
                                               {"equithirds", "B+", "mode line"},
                                               {"equithirds", "B+", "mode line gradient true"},
                                               {"penrose", "star", "mode tiles outlines true"}}) {
    fmt::print("| {}, {} |", rule, changes);
    Shot shot = shotOf(rule, seed, std::string(kFullHd) + "level 50 " + changes);
    for (const double tileSize : {12.0, 4.0, 2.0, 1.0001, 0.3, 0.05, 1e-6}) {
      std::mt19937 random(1);
      aimAtRandom(shot, tileSize, random);
      bench.draw(shot);
      std::vector<double> times(5);
      for (double& time : times) time = milliseconds([&] { bench.draw(shot); });
      fmt::print(" {:.0f} |", median(times));
    }
    fmt::print("\n");
  }
}

}  // namespace supertile::testing
