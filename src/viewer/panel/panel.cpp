#include "viewer/panel/panel.hpp"

#include <fmt/format.h>
#include <imgui.h>

#include "viewer/panel/view_tab.hpp"
#include "viewer/widgets/control_list.hpp"
#include "viewer/widgets/widgets.hpp"

namespace supertile {
namespace {

using namespace widgets;

void showFooter(Session& session) {
  const int across = narrow() ? 4 : 3;
  const bool folders = session.host.sharesFolders();
  if (button(narrow() ? "Picture" : "Screenshot",
             folders ? "Save a PNG without the panel, in the current folder (S)."
                     : "Download a PNG without the panel (S).",
             across))
    session.notices.attempt([&] { session.saveScreenshot(); });
  ImGui::SameLine();
  if (button(session.recording() ? "Stop###record" : "Record###record",
             folders ? "Record numbered PNGs, and a flight to render again at any size, in a new "
                       "folder (R)."
                     : "Record a film, and a flight to render again at any size (R).",
             across))
    session.notices.attempt([&] { session.toggleRecording(); });
  ImGui::SameLine();
  if (button("Help", "The tour, the paper's terms and the keys (F1).", across))
    session.helpShown = !session.helpShown;
  if (narrow()) {
    ImGui::SameLine();
    if (button("Hide", "Give the picture the whole window (F10).", across))
      session.panelShown = false;
  }
  if (session.recording())
    colored(fmt::format("Recording: {} frames", session.framesRecorded()), kProblemColor);
  if (!session.statisticsShown) return;
  const LevelBlend levels = session.levels();
  note(fmt::format("Span {}, level {}{}", session.scene().camera.span.rounded(3).toString(),
                   levels.level, levels.share > 0 ? fmt::format(" → {}", levels.next) : ""));
  note(fmt::format("{} vertices in {:.1f} ms", fmt::group_digits(session.display.vertices()),
                   session.display.milliseconds()));
  note("On " + session.renderer.description());
  tip("The device that draws. Any llvmpipe is Mesa's software driver, which uses no GPU.");
}

/// A narrow window may have no keyboard to bring the panel back with.
void showPanelButton(Session& session) {
  const ImVec2 screen = ImGui::GetIO().DisplaySize;
  ImGui::SetNextWindowPos(screen, ImGuiCond_Always, {1, 1});
  ImGui::Begin("hidden panel", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_AlwaysAutoResize |
                   ImGuiWindowFlags_NoBackground);
  if (ImGui::Button("Panel")) session.panelShown = true;
  ControlList::addLastItem("Panel");
  ImGui::End();
}

/// At the left of the window or, if that is narrow, along its bottom. It takes its room from
/// `free`.
void beginPanel(Box& free) {
  constexpr double kWidthEms = 22.4;
  constexpr double kShareOfNarrowHeight = 0.42;
  const double em = ImGui::GetFontSize();
  const double margin = std::round(em / 2);
  ImGuiWindowFlags flags = ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoMove |
                           ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoScrollbar;
  if (narrow()) {
    const double height = std::round(kShareOfNarrowHeight * free.high.y);
    free.high.y -= height;
    ImGui::SetNextWindowPos(widgets::toImGui({0, free.high.y}));
    ImGui::SetNextWindowSize(widgets::toImGui({free.high.x, height}));
  } else {
    const double width = std::round(kWidthEms * em);
    free.low.x = margin + width;
    ImGui::SetNextWindowPos(widgets::toImGui({margin, margin}));
    ImGui::SetNextWindowSizeConstraints(
        widgets::toImGui({width, 0}),
        widgets::toImGui({width, std::max(em, free.high.y - 2 * margin)}));
    flags |= ImGuiWindowFlags_AlwaysAutoResize;
  }
  ImGui::Begin("panel", nullptr, flags);
}

}  // namespace

void Panel::showRuleTab(Session& session) {
  if (const auto picked = choice({"Order", "Draw", "L-system"}, static_cast<int>(maker_)))
    maker_ = static_cast<Maker>(*picked);
  if (maker_ == Maker::Order) editor_.show(session);
  if (maker_ == Maker::Draw && draw_.show(session)) wanted_ = "View";
  if (maker_ == Maker::LSystem) lsystem_.show(session);
  if (button(
          "Open rule…",
          session.host.sharesFolders()
              ? "Open a rule file, or import an .aifs or .l file. It reloads whenever it is saved."
              : "Open a rule file, or import an .aifs or .l file.",
          2)) {
    session.chooser.open("Open a rule", {".toml", ".aifs", ".l"},
                         [&](const std::filesystem::path& path) { session.open(path.string()); });
  }
  ImGui::SameLine();
  if (button("Save rule…", "Save the rule as it is now, with its expressions.", 2)) {
    session.chooser.save("Save the rule", {".toml"}, "my-rule.toml",
                         [&](const std::filesystem::path& path) { session.saveRule(path); });
  }
  if (maker_ != Maker::Order) return;
  ImGui::Separator();
  search_.show(session, thumbnails_);
}

void Panel::showTabs(Session& session) {
  if (!ImGui::BeginTabBar("tabs", ImGuiTabBarFlags_NoTooltip)) return;
  const std::string_view wanted = std::exchange(wanted_, {});
  const auto tab = [&](const char* name, const auto& showContent) {
    const bool open =
        ImGui::BeginTabItem(name, nullptr, wanted == name ? ImGuiTabItemFlags_SetSelected : 0);
    ControlList::addLastItem(fmt::format("{} tab", name));
    if (!open) return;
    open_ = name;
    // The tabs and the buttons under them stay in reach, and the rest scrolls.
    const float bottom = ImGui::GetIO().DisplaySize.y - (narrow() ? 0 : ImGui::GetFontSize() / 2);
    const float room = bottom - ImGui::GetCursorScreenPos().y - footerHeight_;
    float& content = contentHeights_[name];
    ImGui::BeginChild(name, {0, std::max(1.0F, narrow() ? room : std::min(room, content))});
    showContent();
    content = ImGui::GetCursorPosY() - ImGui::GetStyle().ItemSpacing.y;
    ImGui::EndChild();
    ImGui::EndTabItem();
  };
  tab("View", [&] {
    const Errand errand = showViewTab(session, gallery_);
    if (errand == Errand::Draw) maker_ = Maker::Draw;
    if (errand != Errand::None) wanted_ = errand == Errand::Draw ? "Rule" : "Export";
  });
  tab("Curve", [&] { curve_.show(session); });
  tab("Rule", [&] { showRuleTab(session); });
  tab("Check", [&] { check_.show(session); });
  tab("Files", [&] { files_.show(session); });
  tab("Export", [&] { export_.show(session); });
  ImGui::EndTabBar();
}

void Panel::showMarks(Session& session) {
  if (open_ == "Curve") curve_.showMarks(session);
}

void Panel::show(Session& session, Box& free) {
  open_ = {};
  opaque_ = {};
  if (session.tour() != nullptr) return;
  if (!session.panelShown) {
    if (narrow()) showPanelButton(session);
    return;
  }
  beginPanel(free);
  // Its rim is smoothed, and its corners are round.
  const Vec inset{1, 1 + ImGui::GetStyle().WindowRounding};
  const Vec corner = fromImGui(ImGui::GetWindowPos());
  opaque_ = {corner + inset, corner + fromImGui(ImGui::GetWindowSize()) - inset};
  showTabs(session);
  const float footer = ImGui::GetCursorPosY();
  ImGui::Separator();
  showFooter(session);
  footerHeight_ = ImGui::GetCursorPosY() - footer + ImGui::GetStyle().WindowPadding.y;
  ImGui::End();

  if (open_ == "Curve") curve_.showStrip(session, free);
  if (open_ == "Export" && export_.showsTimeline()) timeline_.show(session, free);
  if (open_ == "Rule" && maker_ == Maker::Draw) draw_.showBoard(session, free);
  if (open_ == "Rule" && maker_ == Maker::LSystem) lsystem_.showBoard(free);
}

}  // namespace supertile
