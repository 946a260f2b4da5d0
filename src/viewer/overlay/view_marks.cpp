#include "viewer/overlay/view_marks.hpp"

#include <algorithm>
#include <utility>

namespace supertile {
namespace {

ImVec2 screenPoint(Vec offset) {
  // Pixels. Far off any screen, and a float still tells one from the next.
  constexpr double kFarthest = 1e6;
  const ImVec2 size = ImGui::GetIO().DisplaySize;
  const auto bounded = [&](double value) {
    return static_cast<float>(std::clamp(value, -kFarthest, kFarthest));
  };
  return {bounded(size.x / 2 + offset.x * size.y), bounded(size.y / 2 - offset.y * size.y)};
}

/// Cuts a segment down to the stretch near the view, since clamping far ends would turn it.
/// Returns whether there is one.
bool shortenToView(Vec& from, Vec& to) {
  // Heights of the view from its middle: beyond the corners of any window.
  constexpr double kReach = 50;
  const double whole = length(to - from);
  if (!std::isfinite(whole) || whole == 0) return false;
  const Vec nearest = nearestOnSegment(Vec{}, from, to);
  const Vec reach = (to - from) * (kReach / whole);
  if (length(from - nearest) > kReach) from = nearest - reach;
  if (length(to - nearest) > kReach) to = nearest + reach;
  return length(nearest) < kReach;
}

}  // namespace

Vec offsetInView(const Scene& scene, const Point<Decimal>& point) {
  const Camera& camera = scene.camera;
  // In Real, since both the distance and the span may be beyond a double's range.
  const auto inViews = [&](const Decimal& away) {
    return std::clamp((away.toReal(64) / camera.span.toReal(64)).toDouble(), -1e300, 1e300);
  };
  return turnOf(scene)({inViews(point.x - camera.x), inViews(point.y - camera.y)});
}

std::optional<Vec> restingPointer() {
  const ImGuiIO& io = ImGui::GetIO();
  if (io.WantCaptureMouse || !ImGui::IsMousePosValid() || ImGui::IsAnyMouseDown())
    return std::nullopt;
  return Vec{io.MousePos.x - io.DisplaySize.x / 2, io.DisplaySize.y / 2 - io.MousePos.y} /
         io.DisplaySize.y;
}

void markPoint(Vec offset, ImU32 color, const std::string& label) {
  const float em = ImGui::GetFontSize();
  const ImVec2 at = screenPoint(offset);
  ImDrawList& list = *ImGui::GetBackgroundDrawList();
  list.AddCircleFilled(at, em / 2, IM_COL32_BLACK);
  list.AddCircleFilled(at, em / 3, color);
  if (label.empty()) return;
  const ImVec2 size = ImGui::CalcTextSize(label.c_str());
  const float pad = em / 4;
  const ImVec2 corner{std::round(at.x - size.x / 2), std::round(at.y - em - size.y)};
  list.AddRectFilled({corner.x - pad, corner.y - pad},
                     {corner.x + size.x + pad, corner.y + size.y + pad}, IM_COL32_BLACK, pad);
  list.AddText(corner, IM_COL32_WHITE, label.c_str());
}

void markPath(const Polygon& offsets, bool closed, ImU32 color) {
  const float em = ImGui::GetFontSize();
  ImDrawList& list = *ImGui::GetBackgroundDrawList();
  const std::size_t edges = closed || offsets.empty() ? offsets.size() : offsets.size() - 1;
  for (const auto& [ink, width] : {std::pair{IM_COL32_BLACK, em / 3}, {color, em / 6}}) {
    for (std::size_t i = 0; i < edges; ++i) {
      Vec from = offsets[i];
      Vec to = offsets[(i + 1) % offsets.size()];
      if (shortenToView(from, to)) list.AddLine(screenPoint(from), screenPoint(to), ink, width);
    }
  }
}

}  // namespace supertile
