#include "curve/anchors.hpp"

#include "substitution/catalogue.hpp"
#include "support/expect.hpp"

namespace supertile::testing {
namespace {

std::vector<Anchor> innerAnchors(const std::string& source, const std::string& tile) {
  const auto rule = loadRule(source);
  std::vector<Anchor> anchors = findAnchors(evaluate(*rule), rule->seedIndex(tile));
  std::erase_if(anchors, [](const Anchor& anchor) { return !anchor.inner(); });
  return anchors;
}

}  // namespace

TEST(Anchors, EquithirdsHasFiveCopiesOfWhichTwoAreInner) {
  const auto rule = loadRule("equithirds");
  const std::vector<Anchor> all = findAnchors(evaluate(*rule), rule->seedIndex("B+"));
  EXPECT_EQ(std::count_if(all.begin(), all.end(),
                          [](const Anchor& anchor) { return anchor.path.size() == 4; }),
            5);
  const std::vector<Anchor> inner = innerAnchors("equithirds", "B+");
  ASSERT_EQ(inner.size(), 2U);
  EXPECT_THAT(inner[0].path, ElementsAre(1, 2, 3, 2));
  EXPECT_THAT(inner[1].path, ElementsAre(3, 2, 1, 2));
  EXPECT_TRUE(near(inner[1].fixedPoint, {5.0 / 16, 3 * std::sqrt(3.0) / 16}));
  EXPECT_TRUE(inner[0].nested() && inner[1].nested());
}

TEST(Anchors, OtherTilesHaveInnerCopies) {
  for (const auto& [rule, tile, count, level] :
       std::vector<std::tuple<std::string, std::string, std::size_t, std::size_t>>{
           {"pinwheel", "Lw", 1, 2},
           {"equithirds", "A+", 2, 4},
           {"thue-morse", "A", 4, 2},
           {"penrose", "sla", 1, 4}}) {
    const std::vector<Anchor> inner = innerAnchors(rule, tile);
    ASSERT_EQ(inner.size(), count) << rule;
    EXPECT_EQ(inner[0].path.size(), level) << rule;
  }
  EXPECT_TRUE(innerAnchors("penrose", "tlc").empty());
}

}  // namespace supertile::testing
