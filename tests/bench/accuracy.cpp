#include <fmt/format.h>
#include <fmt/ranges.h>

#include "bench/bench.hpp"
#include "substitution/catalogue.hpp"
#include "support/brute_force.hpp"
#include "support/process.hpp"
#include "support/rules.hpp"
#include "support/shots.hpp"

namespace supertile::testing {
namespace {

void printRow(Bench& bench, const std::string& name, Shot shot,
              const std::vector<double>& tileSizes) {
  fmt::print("| {} |", name);
  for (const double tileSize : tileSizes) {
    constexpr int kViews = 3;
    std::mt19937 random(7);
    double error = 0;
    for (int view = 0; view < kViews; ++view) {
      aimAtRandom(shot, tileSize, random);
      // The size of a picture decides that of its stamps.
      bench.draw(widened(shot, {1920, 1080}));
      Image image;
      bench.renderer.read(image);
      error += meanError(channel(middleOf(image, shot.viewport.size), kAlpha),
                         shot.scene.mode == Mode::Line ? scannedLine(shot) : trueCoverage(shot)) /
               kViews;
    }
    fmt::print(" {:.1f} |", error);
  }
  fmt::print("\n");
  std::fflush(stdout);
}

void printHeader(const char* title, const std::vector<double>& tileSizes) {
  fmt::print("\n| {}: mean error in 1/255, by tile size in px | {} |\n|---|", title,
             fmt::join(tileSizes, " | "));
  for (std::size_t i = 0; i < tileSizes.size(); ++i) fmt::print("---|");
  fmt::print("\n");
}

/// At a level that is some 30,000 tiles across, whatever the rule's expansion.
Shot deepShot(const std::string& rule, const std::string& changes) {
  Shot shot = shotOf(rule, loadRule(rule)->defaultSeed, "size 64x48 " + changes);
  shot.scene.level = static_cast<int>(15 / Model(shot.scene.rule).log2Expansion());
  return shot;
}

}  // namespace

void measureAccuracy(Bench& bench) {
  const std::vector<double> sizes{9, 4, 2, 1.05, 0.9, 0.6, 0.4, 0.2, 0.1, 0.05, 0.025};
  printHeader("fill", sizes);
  for (const auto& [rule, seed, fillRule] :
       std::vector<std::array<std::string, 3>>{{"equithirds", "B+", "evenodd"},
                                               {"pinwheel", "rhombus", "evenodd"},
                                               {"lebesgue", "A", "evenodd"},
                                               {"fibonacci", "a", "evenodd"},
                                               {"thue-morse", "A", "evenodd"},
                                               {"thue-morse", "A", "nonzero"},
                                               {"penrose", "star", "evenodd"},
                                               {"penrose", "star", "nonzero"},
                                               {"sphinx", "", "evenodd"},
                                               {"ammann-beenker", "", "evenodd"}}) {
    printRow(bench, fmt::format("{}, {}", rule, fillRule),
             shotOf(rule, seed.empty() ? loadRule(rule)->defaultSeed : seed,
                    "size 64x48 level 20 fill-rule " + fillRule),
             sizes);
  }
  for (const char* rule :
       {"heighway", "gosper", "koch-snowflake", "rauzy", "hat-limit", "spectre-limit", "levy"})
    printRow(bench, rule, deepShot(rule, ""), sizes);
  for (const char* rule : {"rauzy", "hat-limit", "spectre-limit"})
    printRow(bench, fmt::format("{}, nonzero", rule), deepShot(rule, "fill-rule nonzero"), sizes);
}

void measureTangledAccuracy(Bench& bench) {
  const std::vector<double> sizes{9, 5.5, 4, 2.7, 2, 1.4, 1.2, 1.02};
  printHeader("grid in random order", sizes);
  const Folder folder;
  for (const int side : {3, 5, 6, 7, 9}) {
    std::mt19937 random(1);
    const std::string rule = folder.add("grid.toml", shuffledGrid(side, random));
    // A strip meets more of the long jumps than a square does.
    for (const std::string fillRule : {"evenodd", "nonzero"}) {
      printRow(bench, fmt::format("{0}x{0}, {1}", side, fillRule),
               deepShot(rule, "size 640x16 fill-rule " + fillRule), sizes);
    }
    printRow(bench, fmt::format("{0}x{0}, line 0.5 px wide", side),
             deepShot(rule, "size 640x16 mode line line-width 0.5"), sizes);
  }
}

void measureLineAccuracy(Bench& bench) {
  const std::vector<double> sizes{9, 4, 2, 1.05, 0.6, 0.3, 0.15, 0.06};
  printHeader("line", sizes);
  for (const char* rule :
       {"equithirds", "pinwheel", "lebesgue", "fibonacci", "penrose", "hilbert"}) {
    for (const char* width : {"0.05", "0.3", "1.5"}) {
      printRow(bench, fmt::format("{}, {} px wide", rule, width),
               shotOf(rule, loadRule(rule)->defaultSeed,
                      fmt::format("size 64x48 mode line level 20 line-width {}", width)),
               sizes);
    }
  }
  for (const char* rule : {"heighway", "gosper", "rauzy", "hat-limit", "levy"}) {
    for (const char* width : {"0.3", "1.5"}) {
      printRow(bench, fmt::format("{}, {} px wide", rule, width),
               deepShot(rule, fmt::format("mode line line-width {}", width)), sizes);
    }
  }
}

}  // namespace supertile::testing
