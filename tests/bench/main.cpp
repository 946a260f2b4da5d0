#include <fmt/format.h>

#include <set>
#include <thread>

#include "bench/bench.hpp"

/// Prints the tables of docs/performance.md. Arguments choose among them: memory, start, recording,
/// scaling, peers, depth, modes and accuracy. "ours" times the cases of "peers" without the peers,
/// for profiling.
int main(int argc, char** argv) try {
  using namespace supertile::testing;
  const std::set<std::string> chosen(argv + 1, argv + argc);
  const auto wanted = [&](const char* name) { return chosen.empty() || chosen.contains(name); };
  // First, because a child's peak memory starts from that of its parent.
  if (wanted("memory")) measureMemory();
  if (wanted("start")) measureStartUp();
  if (wanted("recording")) measureRecording();
  if (wanted("scaling")) measureScaling();
  Bench bench;
  fmt::print("\nRenderer: {}, {} cores, 1920x1080.\n", bench.context.device().name,
             std::thread::hardware_concurrency());
  if (wanted("peers") || wanted("ours")) measurePeers(bench, wanted("peers"));
  if (wanted("depth")) measureDepth(bench);
  if (wanted("modes")) measureModes(bench);
  if (wanted("accuracy")) measureAccuracy(bench);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
