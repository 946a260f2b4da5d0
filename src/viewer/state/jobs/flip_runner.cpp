#include "viewer/state/jobs/flip_runner.hpp"

#include <fmt/format.h>

#include "curve/drawn/flip_search.hpp"

namespace supertile {
namespace {

constexpr std::size_t kMostFlipsListed = 24;
/// A search that was forgotten must not keep a core busy for ever.
constexpr std::chrono::minutes kLongestFlipSearch{2};

std::string outcomeOf(std::size_t count, bool exhaustive) {
  if (count == 0)
    return exhaustive ? "No flips make these points a tiling. Move a point." : "None found so far.";
  return fmt::format("Found {}. {}Click one to take it.", count,
                     exhaustive ? "" : "There may be more. ");
}

void findFlips(const Caller<FlipRunner::News>& caller, const Generator& generator) {
  const auto end = std::chrono::steady_clock::now() + kLongestFlipSearch;
  std::size_t count = 0;
  const auto found = [&](const Generator& tiling) {
    caller.send(tiling);
    return ++count < kMostFlipsListed;
  };
  const bool exhaustive = searchFlips(generator, found, [&](double share) {
    return caller.proceed(share) && std::chrono::steady_clock::now() < end;
  });
  caller.send(outcomeOf(count, exhaustive));
}

}  // namespace

void FlipRunner::start(const Generator& generator) {
  searched_ = generator;
  findings_ = {};
  task_.start<findFlips>(generator);
}

void FlipRunner::forgetUnlessFor(const Generator& generator) {
  if (searched_.grid == generator.grid && searched_.points == generator.points) return;
  searched_ = {};
  findings_ = {};
  task_.cancel();
}

const FlipRunner::Findings& FlipRunner::findings() {
  try {
    for (const News& news : task_.take()) {
      if (const auto* found = std::get_if<Generator>(&news)) findings_.generators.push_back(*found);
      if (const auto* outcome = std::get_if<std::string>(&news)) findings_.outcome = *outcome;
    }
  } catch (const std::exception& error) {
    findings_.outcome = error.what();
  }
  findings_.share = task_.share();
  findings_.running = task_.running();
  return findings_;
}

}  // namespace supertile
