#include "viewer/panel/search_controls.hpp"

#include <fmt/format.h>
#include <imgui.h>

#include "scene/framing.hpp"
#include "viewer/widgets/widgets.hpp"

namespace supertile {

void SearchControls::show(Session& session) {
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

  const OrderSearch::Findings now = search_.findings();
  if (button(now.running ? "Stop###search" : "Search###search",
             "Try the orders and reversals of the seed's descendants.", 3)) {
    session.wakeSoon();
    if (now.running) return search_.stop();
    shown_.reset();
    return search_.start(session.scene(), wanted_);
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
