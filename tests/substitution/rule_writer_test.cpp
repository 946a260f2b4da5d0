#include "substitution/rule_writer.hpp"

#include "substitution/catalogue.hpp"
#include "substitution/rule_reader.hpp"
#include "support/expect.hpp"
#include "support/process.hpp"

namespace supertile::testing {
namespace {

constexpr std::string_view kAnnotated = R"(# My rule.
name   = 'Squares'  # The title.
expansion = 2.0

[constants]
# The side.
s = 1  # Not "# a string".

[tiles.A]  # The only tile.
outline = [[0, 0], ["s", 0],  # The bottom.
           [1, 1], [0, 1]]
children = [  # In order.
  # The first,
  # at the origin.
  { tile = "A" },  # One.
  { tile = "A", at = [0, 1], reverse = true },
  {tile="A",at=[1,1]},  # Three.
  # The last.
  { tile = "A", at = [1, 0] }  # Four.
  # No more.
]
anchor = [1]
# The end.
)";

std::string withChildren(std::string_view children) {
  return fmt::format(
      "name = 'x'\nexpansion = 2\n[tiles.A]\noutline = [[0, 0], [1, 0], [1, 1], [0, 1]]\n{}",
      children);
}

std::string withEndsSwapped(const std::string& text) {
  Rule rule = *ruleFromText(text, "x");
  std::swap(rule.tiles[0].children.front(), rule.tiles[0].children.back());
  rule.tiles[0].children.front().reverse = true;
  return finishEditing(rule)->text;
}

}  // namespace

TEST(RuleWriter, LeavesAnUnchangedFileAsItIs) {
  for (const std::string& name : builtinRuleNames())
    EXPECT_EQ(writeRule(*loadRule(name)), loadRule(name)->text) << name;
  EXPECT_EQ(writeRule(*ruleFromText(kAnnotated, "x")), kAnnotated);
}

TEST(RuleWriter, ChangesOneOfVeryManyConstantsAndPatchesInPlace) {
  const auto textWith = [](int value) {
    std::string text = loadRule("hilbert")->text;
    for (int i = 0; i < 5; ++i) {
      text += fmt::format("# Above.\n[patches.p{}]\ntiles = [{{ tile = 'H', rotate = {} }}]\n", i,
                          i == 3 ? value : 1);
    }
    text += "[constants]\nfirst = 'c9'\n";
    for (int i = 0; i < 11'000; ++i)
      text += fmt::format("c{} = {}  # Beside.\n", i, i == 0 ? value : 1);
    return text;
  };
  Rule rule = parseRule(textWith(1), "x");
  ASSERT_EQ(rule.constants.front().name, "c0");
  rule.constants.front().value.expression = Expression("7");
  rule.piecesOf(rule.seedIndex("p3")).front().rotate.expression = Expression("7");
  EXPECT_TRUE(writeRule(rule) == textWith(7));
}

TEST(RuleWriter, KeepsTheCommentsOfPatchesWhenItLaysOutLetters) {
  const std::string text = writeRule(parseRule(R"(expansion = 2
letters.a = { length = 1, children = ['a', 'a'] }
[patches]
p.tiles = [{ tile = 'aa' }]
# Above.
q.tiles = [{ tile = 'aa' }]
r.tiles = [{ tile = 'aa' }]
s.tiles = [{ tile = 'aa' },  # Beside.
           { tile = 'aa', at = [1, 0] }]
)",
                                               "x"));
  EXPECT_THAT(text, ::testing::HasSubstr("[patches.q]\n# Above.\ntiles = [\n"));
  EXPECT_THAT(text,
              ::testing::HasSubstr("[patches.s]\ntiles = [\n  { tile = \"aa\" },  # Beside.\n"));
}

TEST(RuleWriter, MovesCommentsWithTheirChildrenAndKeepsTheLayout) {
  Rule rule = *ruleFromText(kAnnotated, "x");
  std::vector<Placement>& children = rule.tiles[0].children;
  std::reverse(children.begin(), children.end());
  for (const std::size_t i : {1U, 2U}) children[i].reverse = !children[i].reverse;
  rule.tiles[0].anchor.clear();
  rule.tiles[0].color = Color{255, 0, 0};
  rule.name = "Backwards";
  EXPECT_EQ(finishEditing(rule)->text, R"(# My rule.
name   = "Backwards"  # The title.
expansion = 2.0

[constants]
# The side.
s = 1  # Not "# a string".

[tiles.A]  # The only tile.
outline = [[0, 0], ["s", 0],  # The bottom.
           [1, 1], [0, 1]]
children = [  # In order.
  # The last.
  { tile = "A", at = [1, 0] },  # Four.
  {tile="A",at=[1,1], reverse = true},  # Three.
  { tile = "A", at = [0, 1] },
  # The first,
  # at the origin.
  { tile = "A" }  # One.
  # No more.
]
color = "#ff0000"
# The end.
)");
}

TEST(RuleWriter, MovesChildrenThatShareALineOrHaveHeaders) {
  EXPECT_THAT(withEndsSwapped(withChildren(
                  "children = [{ tile = 'A' }, { tile = 'A', at = [0, 1] },\n"
                  "  { tile = 'A', at = [1, 1] }, { tile = 'A', at = [1, 0] },  # Four.\n]")),
              HasSubstr("[{ tile = 'A', at = [1, 0], reverse = true },  # Four.\n"));
  const std::string middle =
      "[[tiles.A.children]]\ntile = 'A'\nat = [0, 1]\n[[tiles.A.children]]\ntile = 'A'\nat = [1, "
      "1]\n";
  const std::string first = "# One.\n[[tiles.A.children]]\ntile = 'A'  # Unmoved.\n";
  const std::string last = "[[tiles.A.children]]  # Four.\ntile = 'A'\nat = [1, 0]\n";
  EXPECT_EQ(withEndsSwapped(withChildren(first + middle + last)),
            withChildren(last + "reverse = true\n" + middle + first));
}

TEST(RuleWriter, KeepsCommentsInAFreshLayout) {
  Rule rule = *ruleFromText(kAnnotated, "x");
  rule.tiles[0].name = rule.defaultSeed = "B";
  std::swap(rule.tiles[0].children[0], rule.tiles[0].children[2]);
  EXPECT_THAT(finishEditing(rule)->text,
              AllOf(HasSubstr("# My rule.\nname = \"Squares\"  # The title.\n"),
                    HasSubstr("[tiles.B]  # The only tile.\noutline"),
                    HasSubstr("[0, 1]]  # The bottom.\n"),
                    HasSubstr("  # at the origin.\n  { tile = \"B\" },  # One.\n  # The last."),
                    HasSubstr("# No more."), HasSubstr("# The end.\n")));
  const std::string letters = writeRule(*ruleFromText(
      "expansion = 2\n# Halves.\n[letters.a]\nlength = 1  # Unit.\nchildren = ['a', 'a']", "x"));
  EXPECT_THAT(letters, HasSubstr("# Halves.\n# Unit.\n[tiles.aa]"));
}

TEST(RuleWriter, TheFilesOfOrdersKeepTheirComments) {
  const Folder folder;
  std::string text = loadRule("hilbert")->text;
  text.insert(text.find("at = [1, 1] },") + 14, "  # Top right.");
  const Outcome outcome =
      supertile({"orders", folder.add("in.toml", text), "--tile", "pair", "-o", folder / "out"});
  const Words rows = linesOf(outcome.out);
  ASSERT_GT(rows.size(), 2U) << outcome.err;
  for (auto row = rows.begin() + 1; row != rows.end(); ++row) {
    EXPECT_THAT(readFile(row->substr(0, row->find(','))),
                AllOf(HasSubstr("# D. Hilbert's"),
                      ::testing::ContainsRegex(R"(\[1, 1\](, reverse = true)? \},  # Top right)")));
  }
}

}  // namespace supertile::testing
