#include "viewer/widgets/sketch.hpp"

#include "viewer/widgets/control_list.hpp"

namespace supertile {
namespace {

ImVec2 narrowed(Vec p) { return {static_cast<float>(p.x), static_cast<float>(p.y)}; }

}  // namespace

ImU32 toImGui(Color color) {
  return ImGui::ColorConvertFloat4ToU32(ImColor(color.red, color.green, color.blue, color.alpha));
}

Sketch::Sketch(const char* id, const Box& bounds, float width, float height) {
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const double scale = 0.95 * std::min(width / bounds.size().x, height / bounds.size().y);
  toScreen_ = Transform{{scale, 0}, {corner.x + width / 2, corner.y + height / 2}, true} *
              Transform{{1, 0}, -bounds.middle()};
  if (ImGui::InvisibleButton(id, {width, height}))
    click_ = toScreen_.inverse()({ImGui::GetMousePos().x, ImGui::GetMousePos().y});
  ControlList::addLastItem(id);
}

ImVec2 Sketch::onScreen(Vec p) const { return narrowed(toScreen_(p)); }

void Sketch::fill(const Region& region, ImU32 color) const {
  // ImGui fills only convex polygons, so this goes row by row.
  Region shape;
  Box box;
  for (const Polygon& polygon : region) {
    for (const Vec p : shape.emplace_back(transformed(polygon, toScreen_))) box.add(p);
  }
  for (int row = static_cast<int>(box.low.y); !region.empty() && row < box.high.y; ++row) {
    const std::vector<double> crossings = crossingsAt(shape, row + 0.5);
    for (std::size_t i = 0; i + 1 < crossings.size(); i += 2) {
      ImGui::GetWindowDrawList()->AddRectFilled(narrowed({crossings[i], 1.0 * row}),
                                                narrowed({crossings[i + 1], row + 1.0}), color);
    }
  }
}

void Sketch::outline(const Polygon& polygon, ImU32 color, float width) const {
  forEachEdge(polygon, [&](Vec a, Vec b) {
    ImGui::GetWindowDrawList()->AddLine(onScreen(a), onScreen(b), color, width);
  });
}

void Sketch::arrow(Vec from, Vec to, ImU32 color) const {
  const float em = ImGui::GetFontSize();
  const Transform head{(to - from) * (0.45 * em / scaleOf(toScreen_) / length(to - from)),
                       (from + to) / 2};
  ImDrawList& list = *ImGui::GetWindowDrawList();
  list.AddLine(onScreen(from), onScreen(to), color, em / 8);
  list.AddTriangleFilled(onScreen(head({1, 0})), onScreen(head({-0.7, -0.7})),
                         onScreen(head({-0.7, 0.7})), color);
}

void Sketch::badge(Vec at, const std::string& text) const {
  const ImVec2 middle = onScreen(at);
  const ImVec2 size = ImGui::CalcTextSize(text.c_str());
  ImGui::GetWindowDrawList()->AddCircleFilled(middle, 0.62F * ImGui::GetFontSize(),
                                              ImGui::GetColorU32(ImGuiCol_WindowBg));
  ImGui::GetWindowDrawList()->AddText({middle.x - size.x / 2, middle.y - size.y / 2},
                                      IM_COL32_WHITE, text.c_str());
}

}  // namespace supertile
