#include <fmt/format.h>

#include "bench/bench.hpp"
#include "bench/timing.hpp"
#include "bench/walk_time.hpp"
#include "support/shots.hpp"

namespace supertile::testing {
namespace {

/// A hair over 1, so that rounding does not take the tiles under a pixel.
constexpr std::array kTileSizes{12.0, 4.5, 2.0, 1.0001, 0.3, 1e-6};

struct GridRule {
  const char* name;
  const char* seed;
};
constexpr std::array kPaperRules{GridRule{"equithirds", "B+"}, GridRule{"pinwheel", "rhombus"},
                                 GridRule{"lebesgue", "A"},    GridRule{"thue-morse", "A"},
                                 GridRule{"fibonacci", "a"},   GridRule{"penrose", "star"}};
/// Lévy's dragon has no target, and is measured alone.
constexpr std::array kFractalRules{GridRule{"heighway", "D"},       GridRule{"twindragon", "loop"},
                                   GridRule{"terdragon", "T"},      GridRule{"gosper", "G"},
                                   GridRule{"koch-snowflake", "K"}, GridRule{"rauzy", "R"},
                                   GridRule{"hat-limit", "H"},      GridRule{"spectre-limit", "S"}};
constexpr std::array kLevy{GridRule{"levy", "C"}};

double medianFrame(Bench& bench, const Shot& shot) {
  bench.draw(shot);
  std::vector<double> times(5);
  for (double& time : times) time = milliseconds([&] { bench.draw(shot); });
  return median(times);
}

/// How many times as long as the equithirds fill a shot takes, with tiles of that size. The two are
/// timed in turn, since the machine's speed drifts from one second to the next.
double againstEquithirds(Bench& bench, const Shot& shot, double tileSize) {
  Shot plain = shotOf("equithirds", "B+", std::string(kFullHd) + "level 50");
  std::mt19937 same(1);
  aimAtRandom(plain, tileSize, same);
  FrameBuilder builder;
  const auto drawPlain = [&] { bench.draw(plain, builder); };
  drawPlain();
  std::vector<double> ratios(5);
  for (double& ratio : ratios)
    ratio = milliseconds([&] { bench.draw(shot); }) / milliseconds(drawPlain);
  return median(ratios);
}

/// The least and the most of some figures.
struct Range {
  double least = std::numeric_limits<double>::infinity();
  double most = 0;

  void add(double value) {
    least = std::min(least, value);
    most = std::max(most, value);
  }
};

/// `tilesTarget` is for the tiles views of the native renderer, in U.
void measureRules(Bench& bench, std::span<const GridRule> rules, bool withPeers,
                  double tilesTarget) {
  const PeerJob yardstick = jobOf(bench, viewOf(1e5));
  fmt::print(
      "\n| ms a frame, and times as fast as AGG | 12 px | 4.5 | 2 | 1 | 0.3 | 1e-6 |\n"
      "|---|---|---|---|---|---|---|\n");
  Range units;
  Range frames;
  Range tiles;
  Range walks;
  Range crossings;
  for (const std::string mode :
       {"fill", "fill fill-rule nonzero", "line", "line gradient true", "tiles outlines true"}) {
    Range leads;
    for (const GridRule& rule : rules) {
      fmt::print("| {}, {} |", rule.name, mode.substr(0, mode.find(" true")));
      Shot shot = shotOf(rule.name, rule.seed, std::string(kFullHd) + "level 50 mode " + mode);
      // So deep that the smallest tiles still fill the view.
      shot.scene.level =
          std::max(50, static_cast<int>(36 / Model(shot.scene.rule).log2Expansion()) / 2 * 2);
      // For each row, since the machine's speed drifts.
      const double unit = timeAgg(yardstick, 0.2).milliseconds;
      units.add(unit);
      for (const double tileSize : kTileSizes) {
        std::mt19937 random(1);
        aimAtRandom(shot, tileSize, random);
        const double ours = medianFrame(bench, shot);
        (mode.starts_with("tiles") ? tiles : frames).add(ours / unit);
        fmt::print(" {:.{}f}", ours, ours < 10 ? 1 : 0);
        if (!bench.native) {
          const double walk = walkMilliseconds(bench, shot);
          walks.add(walk / unit);
          fmt::print(" ({:.1f})", walk);
        }
        if (mode == "fill" && !bench.native &&
            bench.builder.planner().caches(shot.scene)->traits(shot.scene.seedIndex()).crossing)
          crossings.add(againstEquithirds(bench, shot, tileSize));
        if (withPeers && tileSize >= 1 && (mode == "fill" || mode == "line")) {
          const double lead = timeAgg(jobOf(bench, shot), 0.2).milliseconds / ours;
          leads.add(lead);
          fmt::print(", {:.1f}x", lead);
        }
        fmt::print(" |");
      }
      fmt::print("\n");
      std::fflush(stdout);
    }
    if (leads.most > 0)
      fmt::print("| **{}: {:.1f}x to {:.1f}x** | | | | | | |\n", mode, leads.least, leads.most);
  }
  const double target = bench.native ? 1 : 4;
  fmt::print("\nU is {:.0f} to {:.0f} ms.\n", units.least, units.most);
  fmt::print("Fills and lines take {:.2f} to {:.1f} U (at most {} U, {}).\n", frames.least,
             frames.most, target, verdict(frames.most <= target));
  fmt::print("Tiles take {:.2f} to {:.1f} U (at most {} U, {}).\n", tiles.least, tiles.most,
             std::max(target, tilesTarget), verdict(tiles.most <= std::max(target, tilesTarget)));
  if (bench.native) return;
  fmt::print("The CPU's part, in brackets, is {:.2f} to {:.2f} U (at most 0.2 U, {}).\n",
             walks.least, walks.most, verdict(walks.most <= 0.2));
  fmt::print(
      "Self-crossing fills take {:.1f}x to {:.1f}x as long as equithirds (at most 2.5x, {}).\n",
      crossings.least, crossings.most, verdict(crossings.most <= 2.5));
}

}  // namespace

void measureGrid(Bench& bench, bool withPeers) { measureRules(bench, kPaperRules, withPeers, 1); }

void measureFractals(Bench& bench, bool withPeers) {
  measureRules(bench, kFractalRules, withPeers, 2);
}

void measureLevy(Bench& bench) { measureRules(bench, kLevy, false, 2); }

}  // namespace supertile::testing
