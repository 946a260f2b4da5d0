#include "render/gpu/sorted_edges.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

namespace supertile {

bool SortedEdges::sort(std::span<const Vertex> vertices, std::span<const std::int32_t> weights) {
  // Shorter edges gain more from staying in their paths, where neighbours share cells.
  constexpr std::size_t kLeastMeanCells = 3;
  constexpr int kMostCells = 2 * kLongestEdge + 3;
  constexpr int kKinds = 3;
  const std::size_t channels = weights.size() / vertices.size();
  // Two channels are drawn one after the other, and most edges add to just one of them.
  const auto kindOf = [&](std::size_t i) {
    return channels != 2 || weights[2 * i + 1] == 0 ? 0 : weights[2 * i] == 0 ? 1 : 2;
  };
  std::array<std::size_t, kKinds * kMostCells + 2> starts{};
  ranks_.resize(vertices.size());
  std::size_t total = 0;
  for (std::size_t i = 1; i < vertices.size(); ++i) {
    const Vertex from{vertices[i - 1].x, vertices[i - 1].y & ~kPenUp};
    const Vertex to = vertices[i];
    const int crossed =
        std::abs((to.x >> 8) - (from.x >> 8)) + std::abs((to.y >> 8) - (from.y >> 8));
    const bool adds = (to.y & kPenUp) == 0 && to.y != from.y;
    const int cells = adds ? std::min(crossed + 1, kMostCells) : 0;
    ranks_[i] = static_cast<std::uint16_t>(adds ? cells + kindOf(i) * kMostCells : 0);
    ++starts[ranks_[i] + 1U];
    total += static_cast<std::size_t>(cells);
  }
  const std::size_t edges = vertices.size() - 1 - std::exchange(starts[1], 0);
  if (total < kLeastMeanCells * edges) return false;

  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  vertices_.resize(2 * edges);
  weights_.resize(2 * edges * channels);
  for (std::size_t i = 1; i < vertices.size(); ++i) {
    if (ranks_[i] == 0) continue;
    const std::size_t at = 2 * starts[ranks_[i]]++;
    vertices_[at] = {vertices[i - 1].x, vertices[i - 1].y | kPenUp};
    vertices_[at + 1] = vertices[i];
    for (std::size_t channel = 0; channel < channels; ++channel)
      weights_[(at + 1) * channels + channel] = weights[i * channels + channel];
  }
  return true;
}

}  // namespace supertile
