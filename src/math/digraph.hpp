#pragma once

#include <cstdint>
#include <vector>

namespace supertile {

/// By node, where its edges lead. An edge may be there several times.
using Digraph = std::vector<std::vector<std::uint32_t>>;

/// A largest set of nodes that all lead to each other.
struct Component {
  std::vector<std::uint32_t> nodes;
  /// The factor by which its paths multiply with each step: the spectral radius. 0 for a node with
  /// no loop, and 1 for a single cycle.
  double growth = 0;
  bool closed = true;  ///< Whether no edge leaves it.
};

/// Each comes after all that it leads to.
std::vector<Component> componentsOf(const Digraph& graph);

}  // namespace supertile
