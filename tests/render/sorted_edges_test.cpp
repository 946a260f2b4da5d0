#include "render/gpu/sorted_edges.hpp"

#include <random>
#include <set>

#include "support/expect.hpp"

namespace supertile::testing {
namespace {

/// Those that add something, each with its two weights.
std::multiset<std::array<int, 6>> risingEdges(std::span<const Vertex> vertices,
                                              std::span<const std::int32_t> weights) {
  std::multiset<std::array<int, 6>> edges;
  for (std::size_t i = 1; i < vertices.size(); ++i) {
    const Vertex from{vertices[i - 1].x, vertices[i - 1].y & ~kPenUp};
    if ((vertices[i].y & kPenUp) == 0 && vertices[i].y != from.y)
      edges.insert(
          {from.x, from.y, vertices[i].x, vertices[i].y, weights[2 * i], weights[2 * i + 1]});
  }
  return edges;
}

}  // namespace

TEST(SortedEdges, KeepsEveryEdgeWithItsWeightsAndLeavesShortOnesAlone) {
  std::mt19937 random(6);
  std::uniform_int_distribution anywhere(0, 40);
  std::vector<Vertex> vertices;
  std::vector<std::int32_t> weights;
  for (int i = 0; i < 500; ++i) {
    vertices.push_back(
        {anywhere(random) * 250, anywhere(random) * 250 | (i % 7 == 0 ? kPenUp : 0)});
    weights.insert(weights.end(), {i, -i});
  }
  SortedEdges sorted;
  ASSERT_TRUE(sorted.sort(vertices, weights));
  EXPECT_EQ(risingEdges(sorted.vertices(), sorted.weights()), risingEdges(vertices, weights));
  for (Vertex& vertex : vertices) vertex = {vertex.x % 256, vertex.y % 256};
  EXPECT_FALSE(sorted.sort(vertices, weights));
}

}  // namespace supertile::testing
