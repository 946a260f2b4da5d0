#include "curve/report.hpp"

#include <nlohmann/json.hpp>

#include "curve/approximant.hpp"
#include "curve/search/orders.hpp"
#include "substitution/catalogue.hpp"
#include "substitution/rule_writer.hpp"
#include "support/expect.hpp"
#include "support/process.hpp"
#include "support/rules.hpp"

namespace supertile::testing {
namespace {

Report reportOn(const std::shared_ptr<const Rule>& rule, const std::string& seed) {
  return checkRule(rule, rule->seedIndex(seed));
}

const SeedReport& seedIn(const Report& report, const std::string& name) {
  return report.seeds[report.rule->seedIndex(name)];
}

/// The first level whose closed approximant is not simple, or 0.
int firstCrossing(const SeedReport& seed) {
  return seed.simplicity && seed.simplicity->contact ? seed.simplicity->level : 0;
}

/// Slip 1: the paper draws the arrows of B+ and B- the other way.
Rule equithirdsAsDrawn() {
  Rule rule = *loadRule("equithirds");
  for (const char* name : {"B+", "B-"}) {
    std::vector<Placement>& children = rule.tiles[rule.seedIndex(name)].children;
    std::reverse(children.begin(), children.end());
  }
  return rule;
}

std::vector<FoundOrder> allOrders(const Rule& rule, const std::string& seed,
                                  std::string_view wanted) {
  std::vector<FoundOrder> found;
  const auto keep = [&](const FoundOrder& order) {
    found.push_back(order);
    return true;
  };
  EXPECT_TRUE(searchOrders(rule, rule.seedIndex(seed), parseProperties(wanted), keep,
                           [](const SearchProgress&) { return true; }));
  return found;
}

bool sameCurve(const Rule& a, const std::string& seedA, const Rule& b, const std::string& seedB) {
  int level = 6;
  while (tileCount(evaluate(a), a.seedIndex(seedA), level) > 20'000) --level;
  const Polygon first = approximant(evaluate(a), a.seedIndex(seedA), level);
  const Polygon second = approximant(evaluate(b), b.seedIndex(seedB), level);
  return std::equal(first.begin(), first.end(), second.begin(), second.end(),
                    [](Vec p, Vec q) { return length(p - q) < 1e-12; });
}

}  // namespace

TEST(Check, ReproducesTheFactsOfThePapersRules) {
  struct Fact {
    std::string rule;
    std::string seed;
    bool closed;
    bool continuous;
    bool simple;
  };
  for (const Fact& fact : std::vector<Fact>{{"fibonacci", "a", false, false, false},
                                            {"lebesgue", "A", false, false, false},
                                            {"thue-morse", "A", false, false, false},
                                            {"equithirds", "A+", false, true, false},
                                            {"equithirds", "B+", true, true, true},
                                            {"equithirds", "rhombus", true, true, true},
                                            {"pinwheel", "rhombus", true, true, true},
                                            {"pinwheel", "rectangle", true, true, true},
                                            {"penrose", "star", true, false, false},
                                            {"penrose", "decagon", true, false, false}}) {
    SCOPED_TRACE(fact.rule + " " + fact.seed);
    const Report report = reportOn(loadRule(fact.rule), fact.seed);
    const SeedReport& seed = seedIn(report, fact.seed);
    EXPECT_EQ(seed.closed, fact.closed);
    EXPECT_EQ(!seed.jump, fact.continuous);
    EXPECT_EQ(firstCrossing(seed) == 0, fact.simple);
    EXPECT_EQ(firstCrossing(seed) == 5, fact.rule == "penrose");
    EXPECT_EQ(report.power, fact.rule == "fibonacci" ? 2 : 1);
    EXPECT_EQ(report.primitive, fact.seed == "a" || fact.seed == "A");
    EXPECT_EQ(report.meetsProposition(), fact.seed == "B+");
  }
}

TEST(Check, JsonHoldsTheContractsKeys) {
  const auto json = nlohmann::json::parse(supertile(words("check equithirds --json")).out);
  EXPECT_EQ(json["valid"], true);
  EXPECT_EQ(json["expansion"], std::sqrt(3.0));
  EXPECT_EQ(json["matrix"][2].dump(), "[0,3,0,0]");
  EXPECT_NEAR(json["frequencies"][0], 0.375, 1e-12);
  EXPECT_NEAR(json["seeds"]["B+"]["density"]["odd"], 0.4722, 1e-4);
  EXPECT_NEAR(json["seeds"]["B+"]["density"]["even"], 0.5278, 1e-4);
  EXPECT_EQ(json["seeds"]["A+"]["closed"], false);
  EXPECT_EQ(json["anchors"].back()["path"].dump(), "[3,2,1,2]");
  EXPECT_EQ(json["anchors"].back()["conditions"].dump(), "[true,true,true,true]");
  EXPECT_EQ(json["anchors"].front()["witnesses"][1].size(), 2U);

  const Folder folder;
  const Outcome invalid = supertile({"check", folder.add("bad.toml", "expansion = 2"), "--json"});
  EXPECT_EQ(invalid.exitCode, 2);
  EXPECT_EQ(nlohmann::json::parse(invalid.out)["valid"], false);
  EXPECT_THAT(supertile(words("check penrose --tile tlc")).out, HasSubstr("no plane set"));
}

TEST(Check, RejectsEquithirdsAsDrawn) {
  Rule rule = equithirdsAsDrawn();
  const Report drawn = reportOn(finishEditing(rule), "B+");
  EXPECT_FALSE(seedIn(drawn, "B+").closed);
  EXPECT_EQ(firstCrossing(seedIn(drawn, "B+")), 2);
  EXPECT_TRUE(drawn.edges.failure);

  for (const char* name : {"B+", "B-"}) {
    for (Placement& child : rule.tiles[rule.seedIndex(name)].children) child.tile ^= 1U;
  }
  const Report swapped = reportOn(finishEditing(rule), "B+");
  EXPECT_TRUE(seedIn(swapped, "B+").closed);
  EXPECT_TRUE(swapped.edges.failure);
}

TEST(Check, RejectsPinwheelAsDrawn) {
  Rule rule = *loadRule("pinwheel");
  for (Prototile& tile : rule.tiles) {
    for (Placement& child : tile.children) child.tile ^= 1U;  // Back to the parent's shade.
  }
  EXPECT_FALSE(seedIn(reportOn(finishEditing(rule), "rectangle"), "rectangle").closed);
}

TEST(Check, EdgeSharingEqualsBruteForce) {
  for (const std::string& name : polygonalRuleNames()) {
    const Model model(loadRule(name));
    const std::size_t seed = model.rule().seedIndex(model.rule().defaultSeed);
    const EdgeSharing decided = Seams(model.rule(), model.exact(512)).edgeSharing(seed);
    int failsAt = -1;
    for (int level = 0; failsAt < 0 && tileCount(model.geometry(), seed, level) < 3000; ++level) {
      Polygon previous;
      for (TileCursor cursor(model.geometry(), seed, level); !cursor.done(); cursor.advance()) {
        const Polygon outline =
            transformed(model.geometry().shape(cursor.tile().kind).outline, cursor.tile().place);
        if (!previous.empty() && sharedLength(previous, outline, 1e-10) < 1e-8) failsAt = level;
        previous = outline;
      }
    }
    EXPECT_EQ(decided.failure ? decided.failure->level() : -1, failsAt) << name;
  }
}

TEST(Catalogue, EachRuleHasAClosedContinuousCurve) {
  for (const auto& [name, seed] :
       std::vector<std::pair<std::string, std::string>>{{"hilbert", "pair"},
                                                        {"moore", "M"},
                                                        {"peano", "loop"},
                                                        {"sierpinski-knopp", "square"},
                                                        {"chair", "L1"},
                                                        {"chair-plane", "L1"},
                                                        {"table", "T1"},
                                                        {"sphinx", "S1"},
                                                        {"half-hex", "H1"},
                                                        {"ammann-beenker", "T1"},
                                                        {"golden-bee", "L1"}}) {
    const Report report = reportOn(loadRule(name), seed);
    EXPECT_TRUE(seedIn(report, seed).closed && !seedIn(report, seed).jump) << name;
    EXPECT_EQ(firstCrossing(seedIn(report, seed)) != 0,
              name == "sphinx" || name == "ammann-beenker")
        << name;
    EXPECT_EQ(report.meetsProposition(), name == "chair-plane") << name;
  }
}

TEST(Letters, FibonacciInOneDimensionGivesTheSamePoints) {
  EXPECT_TRUE(
      sameCurve(*loadRule(dataPath("letters-format-1.toml")), "aa", *loadRule("fibonacci"), "a"));
  EXPECT_THAT(errorOf([] {
                ruleFromText("expansion = 2\n[letters.a]\nlength = 1\nchildren = ['a', 'b']", "x");
              }),
              HasSubstr("x:4: there is no letter"));
}

TEST(RuleWriter, KeepsExpressionsAndCurves) {
  for (const std::string& name : builtinRuleNames() + Words{dataPath("chair-format-1.toml")}) {
    const auto rule = loadRule(name);
    const auto rewritten = finishEditing(*rule);
    EXPECT_EQ(writeRule(*rewritten), writeRule(*rule));
    for (const std::string& seed : rule->seedNames())
      EXPECT_TRUE(sameCurve(*rule, seed, *rewritten, seed)) << name << " " << seed;
    Rule textless = *rule;
    textless.text.clear();
    EXPECT_TRUE(sameCurve(*rule, rule->defaultSeed, *finishEditing(textless), rule->defaultSeed))
        << name;
  }
  EXPECT_THAT(writeRule(*loadRule("pinwheel")),
              AllOf(HasSubstr("rotate = \"-90-t\""), HasSubstr("t = \"atan(1/2)\"")));
}

TEST(Orders, FindsThePapersCurveFromBareGeometry) {
  const auto bare = ruleFromText(R"toml(expansion = "r"
constants = { r = "sqrt(3)" }
[tiles.A]
outline = [[0, 0], ["r", 0], ["r/2", "1/2"]]
children = [{ tile = "B", at = [1, 0] }, { tile = "A", rotate = 150, at = [3, 0] }, { tile = "A", rotate = 210, at = ["3/2", "r/2"] }]
[tiles.B]
outline = [[0, 0], [1, 0], ["1/2", "r/2"]]
children = [{ tile = "A" }, { tile = "A", rotate = 120, at = ["r", 0] }, { tile = "A", rotate = 240, at = ["r/2", "3/2"] }])toml",
                                 "bare");
  for (const auto& [rule, seed] : {std::pair{*bare, "B"}, {equithirdsAsDrawn(), "B+"}}) {
    const std::vector<FoundOrder> found = allOrders(rule, seed, "plane");
    EXPECT_TRUE(std::any_of(found.begin(), found.end(), [](const FoundOrder& order) {
      return sameCurve(*order.rule, order.rule->defaultSeed, *loadRule("equithirds"), "B+");
    }));
    for (const FoundOrder& order : found)
      EXPECT_TRUE(reportOn(order.rule, seed).meetsProposition());
  }
}

TEST(Orders, PruningLosesNothing) {
  long pruned = 0;
  // With no continuity wanted nothing is pruned but open curves, so filtering gives the same count.
  for (const auto& [name, seed] : {std::pair{"hilbert", "pair"}, {"sierpinski-knopp", "square"}}) {
    const auto rule = loadRule(name);
    const std::vector<FoundOrder> all = allOrders(*rule, seed, "closed");
    const auto expected = std::count_if(all.begin(), all.end(), [](const FoundOrder& order) {
      return order.properties.continuous;
    });
    EXPECT_EQ(std::ssize(allOrders(*rule, seed, "closed,continuous")), expected) << name;
    EXPECT_GT(expected, 0) << name;
    pruned += std::ssize(all) - expected;
  }
  EXPECT_GT(pruned, 0);
}

TEST(Orders, WritesRuleFilesAndKeepsToItsLimit) {
  const Folder folder;
  const Outcome outcome = supertile(words("orders pinwheel --want closed,continuous --limit 2 -o") +
                                    Words{folder / "found"});
  EXPECT_EQ(linesOf(outcome.out).size(), 3U);
  EXPECT_THAT(outcome.err, HasSubstr("--limit"));
  EXPECT_TRUE(
      seedIn(reportOn(loadRule(folder / "found/order-002.toml"), "rhombus"), "rhombus").closed);
  const Outcome hurried = supertile(
      words("orders peano --want simple --limit 100000 --budget 0.05 -o") + Words{folder / "more"});
  EXPECT_EQ(hurried.exitCode, 0) << hurried.err;
  EXPECT_THAT(hurried.out, ::testing::StartsWith("file,continuous,closed,simple,plane\n"));
  EXPECT_THAT(hurried.err, HasSubstr("Time ran out; raise --budget"));
}

}  // namespace supertile::testing
