#include "viewer/state/jobs/order_search.hpp"

#include <fmt/format.h>

namespace supertile {
namespace {

/// More orders than anyone steps through, each of which holds a whole rule.
constexpr std::size_t kMostFound = 200;
/// A search that was forgotten must not keep a core busy for ever.
constexpr std::chrono::minutes kLongestSearch{5};

}  // namespace

void OrderSearch::search(const Scene& scene, CurveProperties wanted) {
  const auto deadline = std::chrono::steady_clock::now() + kLongestSearch;
  const auto found = [&](const FoundOrder& order) {
    const std::scoped_lock lock(mutex_);
    findings_.orders.push_back(order);
    return findings_.orders.size() < kMostFound;
  };
  const auto proceed = [&](const SearchProgress& progress) {
    const std::scoped_lock lock(mutex_);
    findings_.share = progress.share;
    return !stopping_ && std::chrono::steady_clock::now() < deadline;
  };
  std::string outcome;
  try {
    outcome = searchOrders(*scene.rule, scene.seedIndex(), wanted, found, proceed)
                  ? "The search was exhaustive."
                  : "There may be more.";
  } catch (const std::exception& error) {
    outcome = error.what();
  }
  const std::scoped_lock lock(mutex_);
  findings_.running = false;
  findings_.outcome =
      fmt::format("Found {} for {}. {}", findings_.orders.size(), scene.seed, outcome);
}

void OrderSearch::start(const Scene& scene, CurveProperties wanted) {
  stop();
  worker_ = {};
  stopping_ = false;
  findings_ = {{}, 0, true, {}};
  worker_ = std::async(std::launch::async, [this, scene, wanted] { search(scene, wanted); });
}

OrderSearch::Findings OrderSearch::findings() const {
  const std::scoped_lock lock(mutex_);
  return findings_;
}

}  // namespace supertile
