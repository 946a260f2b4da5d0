#include "substitution/rule_reader.hpp"

#include "curve/approximant.hpp"
#include "substitution/catalogue.hpp"
#include "substitution/validation.hpp"
#include "support/expect.hpp"
#include "support/process.hpp"

namespace supertile::testing {
namespace {

constexpr std::string_view kSquare = R"(format = 1
expansion = 2
[tiles.S]
outline = [[0, 0], [1, 0], [1, 1], [0, 1]]
children = [
  { tile = "S" },
  { tile = "S", at = [0, 1] },
  { tile = "S", at = [1, 1] },
  { tile = "S", at = [1, 0] },
]
)";

std::string edited(std::string_view from, std::string_view to) {
  std::string text(kSquare);
  return text.replace(text.find(from), from.size(), to);
}

std::string errorIn(const std::string& text) {
  return errorOf([&] { ruleFromText(text, "my.toml"); });
}

}  // namespace

TEST(RuleReader, EveryBuiltInRuleFitsExactly) {
  EXPECT_GE(builtinRuleNames().size(), 6U);
  for (const std::string& name : builtinRuleNames())
    EXPECT_FALSE(loadRule(name)->misfitLog10) << name;
}

TEST(RuleReader, OpensFormat1Whole) {
  const auto rule = loadRule(dataPath("chair-format-1.toml"));
  EXPECT_EQ(rule->name, "Chair sample");
  EXPECT_EQ(rule->defaultSeed, "pair");
  EXPECT_THAT(rule->seedNames(), ElementsAre("L", "pair"));
  EXPECT_EQ(rule->tiles[0].color, (Color{0x33, 0x66, 0x99}));
  EXPECT_THAT(rule->tiles[0].anchor, ElementsAre(3, 3));
  EXPECT_EQ(rule->tiles[0].intervals[3][0].expression.text(), "7/8");

  const Polygon one = approximant(evaluate(*rule), 0, 1);
  EXPECT_TRUE(near(one[0], {(4 - 5.0 / 6) / 2, 5.0 / 12}));
  EXPECT_TRUE(near(one[3], {5.0 / 12, (4 - 5.0 / 6) / 2}));
  // The second child is reversed and not moved, so it runs through level 1 backwards at half size.
  const Polygon two = approximant(evaluate(*rule), 0, 2);
  for (std::size_t i = 0; i < 4; ++i) EXPECT_TRUE(near(two[4 + i], one[3 - i] / 2));
}

TEST(RuleReader, CoverErrorsNameFileLineTileAndCause) {
  EXPECT_THAT(errorIn(edited("  { tile = \"S\", at = [1, 1] },\n", "")),
              AllOf(HasSubstr("my.toml:3:"), HasSubstr("\"S\""), HasSubstr("gap"),
                    HasSubstr("(1.5, 1.5)")));
  EXPECT_THAT(errorIn(edited("at = [1, 1]", "at = [0.5, 1]")),
              AllOf(HasSubstr("my.toml:8:"), HasSubstr("overlap")));
  EXPECT_THAT(errorIn(edited("at = [1, 1]", "at = [0, 1]")), HasSubstr("overlap"));
  for (const char* at :
       {"at = [1.0001, 0]", "at = [2, 0]", "at = [1e200, 0]", "at = [1, 0], rotate = -1"}) {
    EXPECT_THAT(errorIn(edited("at = [1, 0]", at)),
                AllOf(HasSubstr("my.toml:9:"), HasSubstr("outside")))
        << at;
  }
  EXPECT_THAT(
      errorIn(std::string(kSquare) + "[patches.p]\ntiles = [{ tile = \"S\" }, { tile = \"S\" }]"),
      AllOf(HasSubstr("patch \"p\""), HasSubstr("overlap")));
}

TEST(RuleReader, OtherErrorsNameTheLineAndARemedy) {
  const std::vector<std::array<std::string, 4>> cases{
      {"children", "childern", ":5:", "Did you mean \"children\""},
      {"at = [0, 1]", "rotation = 3", ":7:", "Did you mean \"rotate\""},
      {"\"S\", at = [0, 1]", "\"s\"", ":7:", "Did you mean \"S\""},
      {"expansion = 2", "expansion = 1", ":2:", "greater than 1"},
      {"expansion = 2", "expansion = \"2 +\"", ":2:", "character 4"},
      {"expansion = 2", "expansion = nan", ":2:", "finite"},
      {"expansion = 2", "", ":1:", "no \"expansion\""},
      {"format = 1", "format = 99", ":1:", "newer"},
      {"format = 1", "default = \"T\"", ":1:", "no tile or patch"},
      {"[1, 1], [0, 1]]", "[0, 1], [1, 1]]", ":3:", "crosses itself"},
      {"at = [0, 1]", "at = [0, 1,5]", ":7:", "decimal comma"},
      {"children = [", "children = [[", ":10:", "not valid TOML"},
      {"[tiles.S]", "[constants]\na = \"b\"\nb = \"a\"\n[tiles.S]", ":4:", "cycle"},
      {"outline", "anchor = [5]\noutline", ":3:", "child 5"},
      {"outline", "intervals = [[0, 1]]\noutline", ":4:", "one interval for each"}};
  for (const auto& [from, to, line, remedy] : cases) {
    EXPECT_THAT(errorIn(edited(from, to)), AllOf(HasSubstr("my.toml" + line), HasSubstr(remedy)));
  }
}

TEST(RuleReader, KeepsEveryDigitOfATomlNumber) {
  const Rule rule = parseRule(edited("= 2", "= 2.000_000_000_000_000_000_000_01 # φ"), "my.toml");
  EXPECT_EQ(rule.expansion.expression.text(), "2.00000000000000000000001");
}

TEST(RuleReader, SaysWhereRoundedDecimalsStopFitting) {
  std::string text = loadRule("fibonacci")->text;
  text.replace(text.find("\"1/phi\""), 7, "0.61803");
  const auto rule = ruleFromText(text, "rounded.toml");
  EXPECT_NEAR(rule->misfitLog10.value_or(0), -5.3, 0.3);
  EXPECT_THAT(roundingNotice(*rule).value_or(""),
              AllOf(HasSubstr("rounded.toml"), HasSubstr("near level 25")));
  EXPECT_FALSE(roundingNotice(*loadRule("fibonacci")));
}

}  // namespace supertile::testing
