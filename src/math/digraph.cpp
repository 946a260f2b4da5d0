#include "math/digraph.hpp"

#include <algorithm>
#include <limits>

namespace supertile {
namespace {

constexpr std::uint32_t kUnreached = std::numeric_limits<std::uint32_t>::max();

/// Tarjan's method, with a stack of its own.
std::vector<Component> strongComponents(const Digraph& graph) {
  std::vector<Component> components;
  std::vector<std::uint32_t> number(graph.size(), kUnreached);
  std::vector<std::uint32_t> lowest(graph.size());
  std::vector<std::uint32_t> open;
  std::vector<std::pair<std::uint32_t, std::size_t>> path;  // Nodes, and their next edges.
  std::uint32_t count = 0;
  const auto enter = [&](std::uint32_t node) {
    number[node] = lowest[node] = count++;
    open.push_back(node);
    path.emplace_back(node, 0);
  };
  for (std::uint32_t start = 0; start < graph.size(); ++start) {
    if (number[start] == kUnreached) enter(start);
    while (!path.empty()) {
      const auto [node, edge] = path.back();
      if (edge < graph[node].size()) {
        const std::uint32_t next = graph[node][edge];
        if (number[next] == kUnreached) {
          enter(next);
        } else {
          lowest[node] = std::min(lowest[node], lowest[next]);
          ++path.back().second;
        }
        continue;
      }
      path.pop_back();
      if (lowest[node] != number[node]) continue;
      const auto first = std::find(open.rbegin(), open.rend(), node).base() - 1;
      components.push_back({{first, open.end()}});
      open.erase(first, open.end());
      for (const std::uint32_t member : components.back().nodes) lowest[member] = kUnreached;
    }
  }
  return components;
}

/// Of a graph in which all nodes lead to each other.
double spectralRadius(const Digraph& graph) {
  constexpr std::size_t kMostWork = 50'000'000;
  std::size_t edges = 0;
  for (const auto& targets : graph) edges += targets.size();
  if (edges <= graph.size()) return edges == 0 ? 0 : 1;
  // Each node keeps its own share too, which lets graphs whose nodes take turns converge.
  std::vector<double> shares(graph.size(), 1 / static_cast<double>(graph.size()));
  std::vector<double> next = shares;
  double total = 0;
  for (std::size_t work = 0; work < kMostWork; work += edges) {
    double least = std::numeric_limits<double>::infinity();
    double most = 0;
    total = 0;
    for (std::size_t node = 0; node < graph.size(); ++node) {
      next[node] = shares[node];
      for (const std::uint32_t target : graph[node]) next[node] += shares[target];
      least = std::min(least, next[node] / shares[node]);
      most = std::max(most, next[node] / shares[node]);
      total += next[node];
    }
    if (most - least < 1e-13 * most) break;
    for (std::size_t node = 0; node < graph.size(); ++node) shares[node] = next[node] / total;
  }
  return total - 1;
}

}  // namespace

std::vector<Component> componentsOf(const Digraph& graph) {
  std::vector<Component> components = strongComponents(graph);
  std::vector<std::uint32_t> local(graph.size(), kUnreached);
  for (Component& component : components) {
    Digraph inner(component.nodes.size());
    for (std::uint32_t i = 0; i < inner.size(); ++i) local[component.nodes[i]] = i;
    for (const std::uint32_t node : component.nodes) {
      for (const std::uint32_t target : graph[node]) {
        if (local[target] != kUnreached) inner[local[node]].push_back(local[target]);
      }
      component.closed = component.closed && inner[local[node]].size() == graph[node].size();
    }
    component.growth = spectralRadius(inner);
    for (const std::uint32_t node : component.nodes) local[node] = kUnreached;
  }
  return components;
}

}  // namespace supertile
