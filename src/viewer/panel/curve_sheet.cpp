#include "viewer/panel/curve_sheet.hpp"

#include <fmt/format.h>

#include "curve/approximant.hpp"
#include "scene/framing.hpp"
#include "viewer/widgets/control_list.hpp"
#include "viewer/widgets/widgets.hpp"

namespace supertile {
namespace {

Shot curveThumbnail(const std::shared_ptr<const Rule>& rule) {
  constexpr long kMostTiles = 300;
  Shot shot{sceneOf(rule), {{160, 160}}};
  Scene& scene = shot.scene;
  scene.level = std::max(1, deepestLevelWithin(evaluate(*rule), scene.seedIndex(), kMostTiles));
  scene.mode = Mode::Line;
  scene.gradient = true;
  scene.lineWidth = 2.5;
  fitWhatIsMissing(shot, false, false, false);
  return shot;
}

}  // namespace

std::optional<std::size_t> CurveSheet::show(Session& session, const OrderSearch::Findings& findings,
                                            std::optional<std::size_t> selected) {
  constexpr std::size_t kColumns = 4;
  const ImGuiStyle& style = ImGui::GetStyle();
  const float side = std::floor(
      (ImGui::GetContentRegionAvail().x - style.ScrollbarSize) / kColumns - style.ItemSpacing.x);
  const float rows = findings.orders.size() > kColumns ? 2 : 1;
  std::optional<std::size_t> clicked;
  bool drawn = false;
  ImGui::BeginChild("curves", {0, rows * (side + style.ItemSpacing.y)});
  for (std::size_t i = 0; i < findings.orders.size(); ++i) {
    if (i % kColumns != 0) ImGui::SameLine();
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    ImGui::PushID(static_cast<int>(i));
    if (ImGui::Selectable("", selected == i, 0, {side, side})) clicked = i;
    ImGui::PopID();
    if (!ImGui::IsItemVisible()) continue;
    ControlList::addLastItem(fmt::format("Curve {}", i + 1));
    widgets::tip(fmt::format("Number {}: {}.", i + 1, findings.descriptions[i]));
    // One a frame, so that the window stays quick.
    if (!thumbnails_.contains(i) && !std::exchange(drawn, true)) {
      std::unique_ptr<ScreenImage>& image = thumbnails_[i];
      session.notices.attempt(
          [&] { image = session.display.drawSeparately(curveThumbnail(findings.orders[i].rule)); });
      session.wakeSoon();
    }
    const auto image = thumbnails_.find(i);
    if (image == thumbnails_.end() || !image->second) continue;
    ImGui::GetWindowDrawList()->AddImageRounded(widgets::textureId(image->second->id()), corner,
                                                {corner.x + side, corner.y + side}, {0, 0}, {1, 1},
                                                IM_COL32_WHITE, side / 16);
  }
  ImGui::EndChild();
  return clicked;
}

}  // namespace supertile
