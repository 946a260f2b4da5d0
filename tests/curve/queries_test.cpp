#include <set>

#include "curve/exact_place.hpp"
#include "curve/queries/locator.hpp"
#include "curve/queries/tile_search.hpp"
#include "substitution/catalogue.hpp"
#include "support/expect.hpp"
#include "support/random_scenes.hpp"
#include "support/rules.hpp"

namespace supertile::testing {
namespace {

using IndexSet = std::set<mpz_class>;

/// Rectangles that slide along each other by ever new distances, since the expansion is no Pisot
/// number. `l` is its text.
std::shared_ptr<const Rule> shearingRule(const std::string& l) {
  const auto piece = [](const char* tile, const std::string& x, const std::string& y) {
    return fmt::format("{{ tile = '{}', at = ['{}', '{}'] }},", tile, x, y);
  };
  std::string a = piece("a", "0", "0");
  std::string b = a;
  std::string c = piece("a", "0", "3");
  for (const std::string i : {"0", "1", "2"}) {
    a += piece("c", "l+" + i, "0") + piece("b", "3", "l+" + i);
    for (const char* x : {"0", "1", "2"}) a += piece("d", x, "l+" + i);
    b += piece("c", "l+" + i, "0");
    c += piece("b", "0", i);
  }
  const auto tile = [](const char* name, const char* x, const char* y,
                       const std::string& children) {
    return fmt::format(
        "[tiles.{0}]\noutline = [[0, 0], ['{1}', 0], ['{1}', '{2}'], [0, '{2}']]\nchildren = "
        "[{3}]\n",
        name, x, y, children);
  };
  return ruleFromText("format = 1\nexpansion = 'l'\n[constants]\nl = '" + l + "'\n" +
                          tile("a", "l", "l", a) + tile("b", "l", "1", b) + tile("c", "1", "l", c) +
                          tile("d", "1", "1", piece("a", "0", "0")),
                      "shearing");
}

std::vector<std::shared_ptr<const Rule>> rulesWithCorners() {
  std::vector<std::shared_ptr<const Rule>> rules{shearingRule("(1+sqrt(13))/2")};
  for (const std::string& name : words("fibonacci pinwheel penrose chair sphinx") + realRuleNames())
    rules.push_back(loadRule(name));
  for (const unsigned seed : sweepSeeds(6)) {
    std::mt19937 random(seed);
    if (const auto rule = randomRule(random); !Model(rule).hasFractals()) rules.push_back(rule);
  }
  return rules;
}

std::size_t defaultSeedOf(const Model& model) {
  return model.rule().seedIndex(model.rule().defaultSeed);
}

std::array<Point<mpq_class>, 2> exactBox(const Box& box) {
  return {{{box.low.x, box.high.y}, {box.high.x, box.low.y}}};
}

IndexSet indicesIn(const Model& model, int level, const TileFilter& filter) {
  IndexSet found;
  for (TileSearch search(model, defaultSeedOf(model), level, filter); search.next();)
    found.insert(search.index());
  return found;
}

Box randomBoxIn(const Box& bounds, std::mt19937& random) {
  std::uniform_real_distribution share(-0.1, 1.1);
  const Vec corner =
      bounds.low + Vec{share(random) * bounds.size().x, share(random) * bounds.size().y};
  return {corner, corner + bounds.size() * std::pow(std::abs(share(random)), 6)};
}

}  // namespace

TEST(Queries, NeighboursAreThePolygonsThatShareAnEdge) {
  for (const auto& rule : rulesWithCorners()) {
    const Model model(rule);
    const std::size_t seed = defaultSeedOf(model);
    const int level = deepestLevelWithin(model.geometry(), seed, 700);
    const std::vector<Polygon> tiles = tilesAt(model.geometry(), seed, level);
    std::vector<Box> bounds(tiles.size());
    std::ranges::transform(tiles, bounds.begin(),
                           [](const Polygon& tile) { return boundsOf(tile).grown(1e-9); });
    TileSearch search(model, seed, level, {.first = 0, .neighbours = true});
    for (std::size_t i = 0; i < tiles.size(); ++i) {
      std::vector<mpz_class> expected;
      for (std::size_t j = 0; j < tiles.size(); ++j) {
        if (i != j && bounds[i].meets(bounds[j]) && sharedLength(tiles[i], tiles[j], 1e-10) > 1e-8)
          expected.emplace_back(j);
      }
      ASSERT_TRUE(search.next());
      ASSERT_EQ(search.neighbours(), expected) << rule->origin << " " << i;
      ASSERT_TRUE(near(search.cursor().centroid(), centroidOf(tiles[i]), 1e-9));
    }
    EXPECT_FALSE(search.next());
  }
}

TEST(Queries, RoundedDecimalsHaveTheNeighboursThatTheyStandFor) {
  const Model exact(shearingRule("(1+sqrt(13))/2"));
  const Model rounded(shearingRule("2.3027756"));
  TileSearch first(exact, 0, 4, {.first = 0, .neighbours = true});
  TileSearch second(rounded, 0, 4, {.first = 0, .neighbours = true});
  while (first.next() && second.next()) ASSERT_EQ(first.neighbours(), second.neighbours());
}

TEST(Queries, GospersIslandsHaveTheNeighboursOfAHexagonalLattice) {
  const Model model(loadRule("gosper"));
  const Polygon centroids = approximant(model.geometry(), 0, 3);
  const double step = length(centroids[1] - centroids[0]);
  TileSearch search(model, 0, 3, {.first = 0, .neighbours = true});
  for (const Vec centroid : centroids) {
    std::vector<mpz_class> expected;
    for (std::size_t j = 0; j < centroids.size(); ++j) {
      if (std::abs(length(centroids[j] - centroid) / step - 1) < 0.1) expected.emplace_back(j);
    }
    ASSERT_TRUE(search.next());
    EXPECT_EQ(search.neighbours(), expected);
  }
}

TEST(Queries, WhatLiesJustBeyondAnEdgeIsANeighbourAtAnyLevel) {
  constexpr int kLevel = 90;
  for (const auto& rule : {shearingRule("(1+sqrt(13))/2"), loadRule("pinwheel"), loadRule("hat"),
                           loadRule("penrose-rhombs")}) {
    const Model model(rule);
    const std::size_t seed = defaultSeedOf(model);
    const ExactTiles exact = model.exactTiles(bitsToLocate(model, kLevel));
    const mpz_class first = tileCount(model.geometry(), seed, kLevel) / 3;
    TileFilter filter{.first = first, .end = first + 3, .neighbours = true};
    const Point<mpq_class> onFaultLine{mpq_class(7, 9), 1};
    if (rule->origin == "shearing")
      filter = {.first = 0, .box = {{onFaultLine, onFaultLine}}, .neighbours = true};
    ExactPlace place(exact, seed, kLevel);
    int tiles = 0;
    for (TileSearch search(model, seed, kLevel, filter); search.next(); ++tiles) {
      place.follow(search.cursor());
      IndexSet beyond;
      forEachEdge(model.geometry().leaf(search.cursor().tile().kind).outline, [&](Vec a, Vec b) {
        for (const double share : {0.013, 0.29, 0.61, 0.987}) {
          const Vec p = a + (b - a) * share - perpendicular(b - a) * 1e-6;
          if (const auto found = locate(model, seed, kLevel,
                                        place({Real(p.x, exact.bits()), Real(p.y, exact.bits())})))
            beyond.insert(found->index - 1);
        }
      });
      EXPECT_THAT(search.neighbours(), ::testing::UnorderedElementsAreArray(beyond))
          << rule->origin;
    }
    EXPECT_GE(tiles, 2) << rule->origin;
  }
}

TEST(Queries, ABoxGivesThePolygonsThatMeetIt) {
  std::mt19937 random(29);
  for (const auto& rule : rulesWithCorners()) {
    const Model model(rule);
    const int level = deepestLevelWithin(model.geometry(), defaultSeedOf(model), 700);
    const std::vector<Polygon> tiles = tilesAt(model.geometry(), defaultSeedOf(model), level);
    for (int round = 0; round < 12; ++round) {
      const Box box = randomBoxIn(model.seedBounds(defaultSeedOf(model), level), random);
      IndexSet expected;
      for (std::size_t i = 0; i < tiles.size(); ++i) {
        if (boundsOf(tiles[i]).meets(box) &&
            (box.holds(tiles[i][0]) || windingNumber(tiles[i], box.low) != 0 ||
             boundaryDistance(tiles[i], cornersOf(box)) == 0))
          expected.insert(i);
      }
      EXPECT_EQ(indicesIn(model, level, {.first = 0, .box = exactBox(box)}), expected)
          << rule->origin;
      std::erase_if(expected, [](const mpz_class& index) {
        return index.get_si() < 20 || index.get_si() >= 200;
      });
      EXPECT_EQ(indicesIn(model, level, {20, 200, exactBox(box)}), expected) << rule->origin;
    }
  }
}

/// A tile meets the box if a small descendant's corner lies in it, and only if one lies near it.
TEST(Queries, ABoxGivesTheFractalTilesThatMeetIt) {
  std::mt19937 random(29);
  for (const char* name : {"gosper", "heighway", "rauzy", "levy"}) {
    const Model model(loadRule(name));
    const Geometry& geometry = model.geometry();
    const std::size_t seed = defaultSeedOf(model);
    const int level = deepestLevelWithin(geometry, seed, 60);
    const int fine = deepestLevelWithin(geometry, seed, 40'000);
    std::vector<std::pair<Vec, std::size_t>> samples;
    std::size_t tile = 0;
    for (TileCursor cursor(geometry, seed, fine); !cursor.done(); cursor.advance()) {
      if (!samples.empty() && std::cmp_less_equal(cursor.unchanged(), level)) ++tile;
      samples.emplace_back(cursor.tile().place(geometry.shape(cursor.tile().kind).outline[0]),
                           tile);
    }
    const double reach = model.largestDiameter() * std::pow(geometry.expansion, -fine);
    for (int round = 0; round < 12; ++round) {
      const Box box = randomBoxIn(model.seedBounds(seed), random);
      IndexSet sure;
      IndexSet possible;
      for (const auto& [p, index] : samples) {
        if (box.holds(p)) sure.insert(index);
        if (box.grown(reach).holds(p)) possible.insert(index);
      }
      const IndexSet found = indicesIn(model, level, {.first = 0, .box = exactBox(box)});
      EXPECT_TRUE(std::ranges::includes(found, sure) && std::ranges::includes(possible, found))
          << name;
    }
  }
}

TEST(Queries, ABoxHoldsItsBorderAtAnyLevel) {
  const Model model(loadRule("lebesgue"));
  const mpq_class half(1, 2);
  const mpq_class side(1, mpz_class(1) << 1000U);
  EXPECT_EQ(indicesIn(model, 1000, {.first = 0, .box = {{{{half, half}, {half, half}}}}}).size(),
            4U);
  EXPECT_EQ(indicesIn(model, 1000,
                      {.first = 0, .box = {{{{half, half}, {half + 3 * side, half + side / 2}}}}})
                .size(),
            10U);
}

TEST(Queries, TheQuickLocatorAgreesWithTheExactOne) {
  std::mt19937 random(29);
  for (const char* name :
       {"lebesgue", "pinwheel", "sphinx", "hat", "penrose-rhombs", "gosper", "heighway", "rauzy"}) {
    const Model model(loadRule(name));
    const std::size_t seed = defaultSeedOf(model);
    for (const int level : {0, 3, static_cast<int>(30 / model.log2Expansion())}) {
      Locator locator(model, seed, level);
      const Bits bits = bitsToLocate(model, level);
      for (int round = 0; round < 30; ++round) {
        Vec p = randomBoxIn(model.seedBounds(seed), random).low;
        // These often lie on edges.
        if (round % 3 == 0) p = Vec{std::round(p.x * 8), std::round(p.y * 8)} / 8.0;
        const auto quick = locator.find(p);
        const auto exact = locate(model, seed, level, {Real(p.x, bits), Real(p.y, bits)});
        ASSERT_EQ(quick.has_value(), exact.has_value()) << name << " " << p.x << " " << p.y;
        if (!quick || !exact) continue;
        EXPECT_EQ(quick->index, exact->index) << name;
        EXPECT_EQ(quick->path, exact->path) << name;
      }
    }
  }
}

}  // namespace supertile::testing
