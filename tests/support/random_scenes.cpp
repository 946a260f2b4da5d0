#include "support/random_scenes.hpp"

#include <supertile/error.hpp>

#include <cstdlib>
#include <numeric>

#include "base/text.hpp"
#include "curve/approximant.hpp"
#include "scene/framing.hpp"
#include "substitution/catalogue.hpp"
#include "substitution/rule_writer.hpp"
#include "support/rules.hpp"

namespace supertile::testing {
namespace {

// The standard's distributions differ between libraries, so a seed would not name one scene.
double uniform(std::mt19937& random, double least = 0, double most = 1) {
  return std::lerp(least, most, static_cast<double>(random()) / std::mt19937::max());
}

double logUniform(std::mt19937& random, double least, double most) {
  return std::exp(uniform(random, std::log(least), std::log(most)));
}

bool chance(std::mt19937& random, double probability) { return uniform(random) < probability; }

template <class T>
T oneOf(std::mt19937& random, const std::vector<T>& choices) {
  return choices[random() % choices.size()];
}

void chooseLooks(std::mt19937& random, Scene& scene) {
  scene.mode = oneOf<Mode>(random, {Mode::Fill, Mode::Fill, Mode::Line, Mode::Tiles});
  scene.coloring = oneOf<TileColoring>(random, {TileColoring::Label, TileColoring::Shape,
                                                TileColoring::Orientation, TileColoring::Curve});
  if (chance(random, 0.25)) scene.fillRule = FillRule::NonZero;
  if (chance(random, 0.5)) scene.transition = Transition::Grow;
  if (chance(random, 0.2)) scene.shade = Shade::Branches;
  if (chance(random, 0.3)) scene.rotation = uniform(random, -180, 180);
  scene.gradient = chance(random, 0.5);
  scene.outlines = chance(random, 0.2);
  scene.supertiles = chance(random, 0.15);
  scene.curve = chance(random, 0.3);
  scene.lineWidth = logUniform(random, 1, 4);
  scene.tileSize = logUniform(random, 7, 30);
}

/// A point of the seed's approximant, between two centroids.
Vec pointOnCurve(std::mt19937& random, const Geometry& geometry, std::size_t seed, int level) {
  const mpz_class tiles = tileCount(geometry, seed, level);
  TileCursor cursor(geometry, seed, level,
                    mpz_class((tiles.get_d() - 1) * uniform(random, 0, 0.99)));
  const Vec from = cursor.centroid();
  cursor.advance();
  return cursor.done() ? from : from + (cursor.centroid() - from) * uniform(random);
}

}  // namespace

std::vector<unsigned> sweepSeeds(unsigned count) {
  unsigned first = 0;
  if (const char* range = std::getenv("SUPERTILE_SWEEP")) {
    const std::vector<std::string_view> ends = split(range, ':');
    first = static_cast<unsigned>(std::stoul(std::string(ends.at(0))));
    count = static_cast<unsigned>(std::stoul(std::string(ends.at(1)))) - first;
  }
  std::vector<unsigned> seeds(count);
  std::iota(seeds.begin(), seeds.end(), first);
  return seeds;
}

std::shared_ptr<const Rule> randomRule(std::mt19937& random) {
  std::shared_ptr<const Rule> base = loadRule(oneOf(random, builtinRuleNames()));
  if (chance(random, 0.6)) return base;
  if (chance(random, 0.25))
    base = ruleFromText(shuffledGrid(2 + static_cast<int>(random() % 5), random), "grid");
  Rule rule = *base;
  rule.format = std::max(rule.format, 2);
  rule.name = "Shuffled " + rule.name;
  for (Prototile& tile : rule.tiles) {
    if (tile.shrunk > 0) continue;
    tile.anchor.clear();
    tile.intervals.clear();
    for (std::size_t i = 0; i < tile.children.size(); ++i) {
      tile.children[i].reverse = chance(random, 0.5);
      std::swap(tile.children[i], tile.children[random() % (i + 1)]);
    }
  }
  return finishEditing(std::move(rule));
}

Shot randomShot(std::mt19937& random, Size size) {
  Shot shot{sceneOf(randomRule(random)), {size}};
  Scene& scene = shot.scene;
  const Model model(scene.rule);
  if (chance(random, 0.3)) chooseSeed(scene, oneOf(random, scene.rule->listedSeeds()));
  chooseLooks(random, scene);
  try {
    if (chance(random, 0.5)) enterPlane(model, scene);
  } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): this seed has no plane set.
  }
  const int level = static_cast<int>(std::ceil(uniform(random, 2, 12) / model.log2Expansion()));
  const double tile =
      model.meanTileSize(scene.seedIndex()) * std::exp2(-level * model.log2Expansion());
  const double span = tile / scene.tileSize * size.height * logUniform(random, 0.7, 1.4);
  Vec center;
  if (!scene.plane()) {
    center = pointOnCurve(random, model.geometry(), scene.seedIndex(), level);
    if (chance(random, 0.1)) scene.until = uniform(random);
  } else {
    scene.nesting = chance(random, 0.1);
    if (chance(random, 0.4)) center = Vec{uniform(random, -1, 1), uniform(random, -1, 1)} * span;
  }
  if (chance(random, 0.25)) scene.level = level;
  scene.camera = {Decimal(center.x), Decimal(center.y), Decimal(span)};
  return shot;
}

}  // namespace supertile::testing
