#pragma once

#include <cstdint>
#include <span>

#include "math/polygon.hpp"

namespace supertile {

/// Edges of an open path, sorted into nested discs. Turning the path leaves them as tight.
class EdgeIndex {
 public:
  static constexpr std::size_t kMostInLeaf = 4;

  struct Node {
    BoundingDisc disc;
    std::uint32_t first = 0;
    std::uint32_t count = 0;
    std::uint32_t secondHalf = 0;  ///< The next node is the first half. 0 in a leaf.

    [[nodiscard]] bool isLeaf() const { return secondHalf == 0; }
  };

  /// It needs one edge at least. Each is given by the point that it starts from.
  EdgeIndex(const Polygon& path, std::span<const std::uint32_t> edges);

  /// Node 0 holds all.
  [[nodiscard]] const Node& node(std::size_t number) const { return nodes_[number]; }
  [[nodiscard]] std::span<const std::uint32_t> edgesOf(const Node& node) const {
    return std::span(edges_).subspan(node.first, node.count);
  }

 private:
  struct Middle {
    Point<float> at;
    std::uint32_t edge = 0;
  };

  /// Sorts those edges, whose middles lie within `room`, and returns their bounds.
  Box add(const Polygon& path, std::span<Middle> middles, Box room);

  std::vector<std::uint32_t> edges_;
  std::vector<Node> nodes_;
};

}  // namespace supertile
