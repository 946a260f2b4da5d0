#include "curve/relabel/relabel.hpp"

#include <set>

#include "curve/approximant.hpp"
#include "curve/locality.hpp"
#include "curve/report.hpp"
#include "curve/search/fingerprint.hpp"
#include "substitution/catalogue.hpp"
#include "support/expect.hpp"
#include "support/rules.hpp"

namespace supertile::testing {
namespace {

constexpr std::string_view kPlainSquare =
    "expansion = 2\n[tiles.A]\noutline = [[0, 0], [1, 0], [1, 1], [0, 1]]\n"
    "children = [{ tile = 'A' }, { tile = 'A', at = [1, 0] }, { tile = 'A', at = [0, 1] }, { tile "
    "= 'A', at = [1, 1] }]\n";

RelabelResult relabelled(const Rule& rule, RelabelOptions options) {
  return searchLabels(rule, rule.seedIndex(rule.defaultSeed), options,
                      [](const RelabelProgress&) { return true; });
}

/// The centroids of a level, in no order.
std::multiset<std::pair<long, long>> tilesOf(const Rule& rule, int level) {
  std::multiset<std::pair<long, long>> tiles;
  for (const Vec p : approximant(evaluate(rule), rule.seedIndex(rule.defaultSeed), level))
    tiles.emplace(std::lround(p.x * 9973.3 + 0.1), std::lround(p.y * 9973.3 + 0.1));
  return tiles;
}

}  // namespace

TEST(Locality, IsTheKnownFigureAndNoLessThanBruteForce) {
  for (const auto& [name, known] :
       {std::pair{"hilbert", 6.0}, {"sierpinski-knopp", 4.0}, {"peano", 8.0}})
    EXPECT_NEAR(localityOf(evaluate(*loadRule(name)), 0), known, 0.01) << name;
  for (const char* name : {"gosper", "koch-snowflake", "pinwheel"}) {
    const Geometry geometry = evaluate(*loadRule(name));
    const CurveEnds<double> ends(geometry);
    std::vector<std::pair<Vec, double>> points{{ends.start(geometry.seeds[0][0]), 0}};
    for (TileCursor cursor(geometry, 0, deepestLevelWithin(geometry, 0, 3200)); !cursor.done();
         cursor.advance()) {
      const Placed<double>& tile = cursor.tile();
      points.emplace_back(ends.end(tile),
                          points.back().second +
                              geometry.shape(tile.kind).area * std::abs(tile.place.determinant()));
    }
    double worst = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j)
        worst = std::max(worst, std::pow(length(points[i].first - points[j].first), 2) /
                                    (points[i].second - points[j].second));
    }
    const double ours = localityOf(geometry, 0);
    EXPECT_GE(ours, worst * 0.999) << name;
    // A few thousand points come only so near to the worst pair.
    EXPECT_LT(ours, worst * 1.25) << name;
  }
}

TEST(Relabel, ThePlainSquareGetsHilbertsCurveFirst) {
  const Folder folder;
  const std::string square = folder.add("square.toml", kPlainSquare);
  EXPECT_THAT(supertile({"orders", square, "-o", folder / "none"}).err, HasSubstr("--relabel"));
  const Words rows =
      linesOf(supertile({"orders", square, "--relabel", "--limit", "5", "-o", folder / "o"}).out);
  ASSERT_EQ(rows.size(), 6U);
  EXPECT_THAT(rows[1],
              ::testing::EndsWith("order-001.toml,true,false,false,false,1,6.00,true,true"));
  EXPECT_EQ(loadRule(folder / "o/order-001.toml")->tiles.size(), 1U);
}

TEST(Relabel, CurvesAreContinuousExactRankedAndOnTheSameTiling) {
  for (const char* name : {"penrose", "sphinx", "fibonacci", "rauzy", "koch-snowflake"}) {
    SCOPED_TRACE(name);
    const auto rule = loadRule(name);
    const RelabelResult result = relabelled(*rule, {{}, false, 2});
    ASSERT_EQ(result.curves.size(), 2U);
    EXPECT_LE(std::pair(result.curves[0].labels, result.curves[0].locality),
              std::pair(result.curves[1].labels, result.curves[1].locality));
    const auto found = ruleFromText(result.curves[0].text, name);
    const RuleCheck check(found, found->seedIndex(found->defaultSeed));
    const Report report = check.withoutSeeds();
    EXPECT_NEAR(report.locality.value(), result.curves[0].locality, 0.1);
    EXPECT_EQ(report.edges.holds(), result.curves[0].sharesEdges);
    EXPECT_FALSE(found->misfitLog10);
    EXPECT_EQ(tilesOf(*found, 3), tilesOf(*rule, 3));
  }
}

TEST(Relabel, HonoursWhatIsWanted) {
  const auto square = ruleFromText(kPlainSquare, "square");
  for (const RelabelledCurve& curve :
       relabelled(*square, {{.closed = true, .simple = true}, false, 3}).curves) {
    const SeedReport seed = checkRule(ruleFromText(curve.text, "found"), 0).seeds[0];
    EXPECT_TRUE(seed.closed && !seed.jump && !seed.simplicity.value().contact);
  }
  EXPECT_EQ(relabelled(*square, {{.closed = true}, false, 1}).curves.at(0).labels, 2U);
  EXPECT_TRUE(relabelled(*loadRule("half-hex"), {{}, true, 1}).curves.at(0).sharesEdges);
  const RelabelResult none = relabelled(*square, {{.plane = true}, false, 1});
  EXPECT_TRUE(none.curves.empty());
  EXPECT_THAT(none.verdict,
              HasSubstr("Ruled out, with any number of labels: closed curves that hold a copy"));
}

TEST(Relabel, EachNewPlaneSetMeetsThePropositionAndIsFoundByItsCommand) {
  int found = 0;
  for (const std::string& name : builtinRuleNames()) {
    const auto rule = loadRule(name);
    const Words command = words(linesOf(rule->text).at(1));
    if (command.size() < 4 || command[1] != "supertile") continue;
    const Folder folder;
    run(Words{"env", "-C", SUPERTILE_SOURCE_FOLDER, programPath()} +
        Words(command.begin() + 2, command.end()) + Words{"-o", folder.path()});
    EXPECT_EQ(fingerprint(evaluate(*loadRule(folder / "order-001.toml")), 0),
              fingerprint(evaluate(*rule), 0))
        << name;
    const RuleCheck check(rule, 0);
    EXPECT_TRUE(check.withoutSeeds().meetsProposition(check.seed(0))) << name;
    ++found;
  }
  EXPECT_EQ(found, 10);
}

TEST(Relabel, AStoppedSearchKeepsWhatItFound) {
  const auto rule = loadRule("table");
  const RelabelResult result = searchLabels(
      *rule, 0, {}, [](const RelabelProgress& progress) { return progress.found == 0; });
  EXPECT_FALSE(result.curves.empty());
  EXPECT_THAT(result.verdict, HasSubstr("was stopped"));
}

TEST(Threads, RelabellingGivesTheSameCurveEachTime) {
  const Folder folder;
  const Words search{programPath(), "orders",  "half-hex", "--relabel", "--want",
                     "plane",       "--limit", "1",        "-o"};
  ASSERT_EQ(run(search + Words{folder / "first"}).exitCode, 0);
  ASSERT_EQ(run(search + Words{folder / "again"}).exitCode, 0);
  EXPECT_EQ(readFile(folder / "first/order-001.toml"), readFile(folder / "again/order-001.toml"));
}

}  // namespace supertile::testing
