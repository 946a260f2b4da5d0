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
    Point<float> centre;
    float radius = 0;
    std::uint32_t edges : 3 = 0;  ///< 0 unless it is a leaf.
    /// The number of a leaf's first edge, or else of the second half. The next node is the first.
    std::uint32_t link : 29 = 0;

    [[nodiscard]] bool isLeaf() const { return edges > 0; }
    [[nodiscard]] BoundingDisc disc() const { return {{centre.x, centre.y}, radius}; }
  };

  /// It needs one edge at least. Each is given by the point that it starts from.
  EdgeIndex(const Polygon& path, std::span<const std::uint32_t> edges);

  /// Node 0 holds all.
  [[nodiscard]] const Node& node(std::size_t number) const { return nodes_[number]; }
  [[nodiscard]] std::span<const std::uint32_t> edgesOf(const Node& node) const {
    return std::span(edges_).subspan(node.link, node.edges);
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
