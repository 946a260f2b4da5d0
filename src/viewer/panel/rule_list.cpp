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
    fitWhatIsMissing(shot, false, false, false);
    image = session.display.drawSeparately(shot);
  }
  return *image;
}

void RuleList::show(Session& session) {
  constexpr std::size_t kColumns = 4;
  const float side = 5 * ImGui::GetFontSize();
  const std::string current = shortNameOf(*session.scene().rule);
  if (!ImGui::BeginCombo("##rule", current.c_str(), ImGuiComboFlags_HeightLargest))
    return ControlList::addLastItem("rule");
  const std::vector<std::string> names = builtinRuleNames();
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (i % kColumns != 0) ImGui::SameLine();
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const ImVec2 size{1.6F * side, side + ImGui::GetTextLineHeightWithSpacing()};
    ImGui::PushID(static_cast<int>(i));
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
  ImGui::EndCombo();
}

}  // namespace supertile
