#include "viewer/panel/order_search.hpp"

#include <fmt/format.h>
#include <imgui.h>

#include "scene/framing.hpp"
#include "viewer/widgets/widgets.hpp"

namespace supertile {

void OrderSearch::search(const Scene& scene, CurveProperties wanted) {
  constexpr std::size_t kMostFound = 200;
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(5);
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

void OrderSearch::start(const Scene& scene) {
  worker_ = {};
  stopping_ = false;
  findings_ = {{}, 0, true, {}};
  shown_.reset();
  worker_ =
      std::async(std::launch::async, [this, scene, wanted = wanted_] { search(scene, wanted); });
}

void OrderSearch::show(Session& session) {
  using namespace widgets;
  const auto want = [&](const char* name, bool& value, const char* help) {
    if (checkbox(name, value, help)) value = !value;
  };
  label("Find");
  want("Continuous", wanted_.continuous, "No jump at any level.");
  ImGui::SameLine();
  want("Closed", wanted_.closed, "F(0) = F(1).");
  label("");
  want("Simple", wanted_.simple, "The closed approximants neither cross nor touch themselves.");
  ImGui::SameLine();
  want("Prop. 4.1", wanted_.plane, "The seed, a tile, gives a relatively dense set.");

  const Findings now = [&] {
    const std::scoped_lock lock(mutex_);
    return findings_;
  }();
  if (button(now.running ? "Stop###search" : "Search###search",
             "Try the orders and reversals of the seed's descendants.", 3)) {
    now.running ? stopping_.store(true) : start(session.scene());
    return;
  }
  const auto stepButton = [&](const char* name, std::size_t to) {
    ImGui::SameLine();
    ImGui::BeginDisabled(to >= now.orders.size());
    if (button(name, "Show another of the curves found.", 3)) {
      shown_ = to;
      Scene& scene = session.scene();
      replaceRule(scene, now.orders[to].rule);
      if (scene.seed != scene.rule->defaultSeed) session.chooseSeed(scene.rule->defaultSeed);
    }
    ImGui::EndDisabled();
  };
  stepButton("Previous", shown_.value_or(0) - 1);
  stepButton("Next", shown_ ? *shown_ + 1 : 0);
  if (now.running) {
    session.wakeSoon();
    ImGui::ProgressBar(static_cast<float>(now.share), {-1, 0},
                       fmt::format("{} found", now.orders.size()).c_str());
  } else if (!now.outcome.empty()) {
    note(now.outcome);
  }
  if (shown_)
    note(
        fmt::format("Number {}: {}.", *shown_ + 1, toString(now.orders[*shown_].properties, ", ")));
}

}  // namespace supertile
