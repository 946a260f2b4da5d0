#include "viewer/widgets/verdict_mark.hpp"

#include <imgui.h>

namespace supertile {
namespace {

/// In strokes, since the font may have neither ticks nor crosses.
void drawVerdict(Verdict verdict, ImVec2 middle) {
  const float em = ImGui::GetFontSize();
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const auto stroke = [&](std::initializer_list<ImVec2> points, float radius, ImU32 color) {
    for (const ImVec2 p : points)
      list.PathLineTo({middle.x + radius * p.x, middle.y + radius * p.y});
    list.PathStroke(color, ImDrawFlags_None, em / 7);
  };
  const auto tick = [&](float radius, ImU32 color) {
    stroke({{-1, 0}, {-0.3F, 0.7F}, {1, -0.8F}}, radius, color);
  };
  constexpr ImU32 kGreen = IM_COL32(110, 220, 150, 255);
  constexpr ImU32 kAmber = IM_COL32(242, 200, 90, 255);
  constexpr ImU32 kRed = IM_COL32(255, 128, 118, 255);
  switch (verdict) {
    case Verdict::Yes:
      return tick(0.38F * em, kGreen);
    case Verdict::Tested:
      list.AddCircle(middle, 0.55F * em, kAmber, 0, em / 14);
      return tick(0.27F * em, kAmber);
    case Verdict::No:
      stroke({{-1, -1}, {1, 1}}, 0.3F * em, kRed);
      return stroke({{-1, 1}, {1, -1}}, 0.3F * em, kRed);
    case Verdict::Undecided:
      return list.AddText({middle.x - ImGui::CalcTextSize("?").x / 2, middle.y - em / 2},
                          ImGui::GetColorU32(ImGuiCol_TextDisabled), "?");
  }
}

}  // namespace

bool verdictMark(Verdict verdict, bool clickable) {
  const ImVec2 size{ImGui::GetFrameHeight(), ImGui::GetFrameHeight()};
  const bool pressed = clickable && ImGui::Button("##mark", size);
  if (!clickable) ImGui::Dummy(size);
  const ImVec2 corner = ImGui::GetItemRectMin();
  drawVerdict(verdict, {corner.x + size.x / 2, corner.y + size.y / 2});
  return pressed;
}

const char* nameOf(Verdict verdict) {
  constexpr std::array kNames{"yes", "yes as far as tested", "no", "undecided"};
  return kNames[static_cast<std::size_t>(verdict)];
}

}  // namespace supertile
