#include "math/digraph.hpp"

#include <numbers>

#include "support/expect.hpp"

namespace supertile::testing {

TEST(Digraph, ComponentsComeAfterWhatTheyLeadToWithTheirGrowth) {
  // 0 leads to Fibonacci's graph, which leads to two nodes that take turns, and to a cycle.
  const std::vector<Component> components =
      componentsOf({{1}, {1, 2}, {1, 3, 5}, {4, 4, 4}, {3}, {6}, {5}});
  ASSERT_EQ(components.size(), 4U);
  EXPECT_THAT(components[0].nodes, ElementsAre(3, 4));
  EXPECT_NEAR(components[0].growth, std::sqrt(3), 1e-12);
  EXPECT_EQ(components[1].growth, 1);
  EXPECT_NEAR(components[2].growth, std::numbers::phi, 1e-12);
  EXPECT_EQ(components[3].growth, 0);
  EXPECT_TRUE(components[0].closed && components[1].closed && !components[2].closed);
}

}  // namespace supertile::testing
