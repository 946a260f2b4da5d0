#include "viewer/panel/search_controls.hpp"

#include <fmt/format.h>
#include <imgui.h>

#include "scene/framing.hpp"
#include "viewer/widgets/widgets.hpp"

namespace supertile {

void SearchControls::showButtons(Session& session, bool running) {
  using namespace widgets;
  // Six rows of the sheet.
  constexpr std::size_t kMostRelabelled = 24;
  const bool search = button(running ? "Stop###search" : "Search###search",
                             "Try the orders and reversals of the seed's descendants.", 4);
  ImGui::SameLine();
  ImGui::BeginDisabled(running);
  const bool relabel = button(
      "Relabel",
      "Find continuous curves on this tiling, with as many labels for each shape as they need.", 4);
  ImGui::EndDisabled();
  if (!search && !relabel) return;
  session.wakeSoon();
  if (running) return search_.stop();
  shown_.reset();
  if (search) return search_.start(session.scene(), wanted_);
  search_.startRelabelling(session.scene(), {wanted_, preferEdges_, kMostRelabelled});
}

void SearchControls::show(Session& session, Thumbnails& thumbnails) {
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
  label("");
  want("Prefer shared edges", preferEdges_,
       "When relabelling, put curves first whose consecutive tiles share an edge.");

  showButtons(session, search_.findings().running);
  const OrderSearch::Findings& now = search_.findings();
  const auto choose = [&](std::size_t number) {
    shown_ = number;
    session.notices.attempt([&] {
      Scene& scene = session.scene();
      replaceRule(scene, search_.ruleOf(number));
      if (scene.seed != scene.rule->defaultSeed) session.chooseSeed(scene.rule->defaultSeed);
    });
  };
  const auto stepButton = [&](const char* name, std::size_t to) {
    ImGui::SameLine();
    ImGui::BeginDisabled(to >= now.curves.size());
    if (button(name, "Show another of the curves found.", 4)) choose(to);
    ImGui::EndDisabled();
  };
  stepButton("Previous", shown_.value_or(0) - 1);
  stepButton("Next", shown_ ? *shown_ + 1 : 0);
  if (now.running) {
    session.wakeSoon();
    ImGui::ProgressBar(static_cast<float>(now.share), {-1, 0},
                       fmt::format("{} found", now.count).c_str());
  }
  if (const auto clicked = showCurveSheet(thumbnails, now, shown_)) choose(*clicked);
  if (shown_) {
    note(fmt::format("Number {}: {}.", *shown_ + 1, now.curves[*shown_].description));
  } else if (!now.outcome.empty()) {
    note(now.outcome);
  }
}

}  // namespace supertile
