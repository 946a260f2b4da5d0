#include "viewer/panel/rule_list.hpp"

#include <imgui.h>

#include "scene/framing.hpp"
#include "substitution/catalogue.hpp"
#include "viewer/widgets/control_list.hpp"
#include "viewer/widgets/widgets.hpp"

namespace supertile {

const ScreenImage& RuleList::thumbnail(Session& session, const std::string& name) {
  std::unique_ptr<ScreenImage>& image = thumbnails_[name];
  if (!image) {
    Shot shot{sceneOf(loadRule(name)), {{160, 160}}};
    shot.scene.levelStep = 1;
    shot.scene.tileSize = 7;
    // It is their shapes that tell these apart.
    if (shot.scene.rule->attractors) {
      shot.scene.mode = Mode::Tiles;
      shot.scene.coloring = TileColoring::Curve;
    }
    fitWhatIsMissing(shot, false, false, false);
    image = session.display.drawSeparately(shot);
  }
  return *image;
}

void RuleList::show(Session& session) {
  const std::string current = shortNameOf(*session.scene().rule);
  if (!ImGui::BeginCombo("##rule", current.c_str(), ImGuiComboFlags_HeightLargest))
    return ControlList::addLastItem("rule");
  if (groups_.empty()) groups_ = builtinRuleGroups();
  for (const RuleGroup& group : groups_) {
    ImGui::TextDisabled("%s", group.title.c_str());
    showGroup(session, group.names, current);
  }
  ImGui::EndCombo();
}

void RuleList::showGroup(Session& session, const std::vector<std::string>& names,
                         const std::string& current) {
  const float side = 3.6F * ImGui::GetFontSize();
  const float width = 9.5F * ImGui::GetFontSize();
  const auto columns = static_cast<std::size_t>(std::clamp(
      0.8F * ImGui::GetIO().DisplaySize.x / (width + ImGui::GetStyle().ItemSpacing.x), 1.0F, 7.0F));
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (i % columns != 0) ImGui::SameLine();
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const ImVec2 size{width, side + ImGui::GetTextLineHeightWithSpacing()};
    ImGui::PushID(names[i].c_str());
    const bool picked = ImGui::Selectable("", names[i] == current, 0, size);
    ImGui::PopID();
    ControlList::addLastItem(names[i]);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const float middle = corner.x + size.x / 2;
    session.notices.attempt([&] {
      list.AddImageRounded(widgets::textureId(thumbnail(session, names[i]).id()),
                           {middle - side / 2, corner.y}, {middle + side / 2, corner.y + side},
                           {0, 0}, {1, 1}, IM_COL32_WHITE, side / 16);
      if (picked) session.open(names[i]);
    });
    list.AddText(
        {std::round(middle - ImGui::CalcTextSize(names[i].c_str()).x / 2), corner.y + side + 2},
        IM_COL32_WHITE, names[i].c_str());
  }
}

}  // namespace supertile
