#include "viewer/state/notices.hpp"

#include <imgui.h>

#include <algorithm>
#include <cstdio>

#include "viewer/widgets/sketch.hpp"
#include "viewer/widgets/widgets.hpp"

namespace supertile {
namespace {

void showFault(const CoverError& error) {
  Box bounds;
  for (const Region* region : {&error.pieces, &error.fault}) {
    for (const Polygon& polygon : *region) {
      for (const Vec p : polygon) bounds.add(p);
    }
  }
  const float em = ImGui::GetFontSize();
  const Sketch sketch("fault", bounds, 16 * em, 11 * em);
  for (const Polygon& piece : error.pieces) sketch.fill({piece}, IM_COL32(72, 92, 132, 255));
  for (const Polygon& piece : error.pieces) sketch.outline(piece, IM_COL32(200, 210, 230, 255));
  sketch.fill(error.fault, IM_COL32(255, 70, 70, 255));
  // The outline keeps a thin fault visible.
  for (const Polygon& polygon : error.fault)
    sketch.outline(polygon, IM_COL32(255, 70, 70, 255), em / 6);
}

}  // namespace

void Notices::tell(std::string text) {
  std::fprintf(stderr, "%s\n", text.c_str());
  text_ = std::move(text);
  cover_.reset();
  isError_ = false;
  expiry_ = std::chrono::steady_clock::now() + std::chrono::milliseconds(2500 + 30 * text_.size());
}

void Notices::fail(const std::exception& error) {
  if (error.what() != text_) tell(error.what());
  if (const auto* cover = dynamic_cast<const CoverError*>(&error)) cover_ = *cover;
  isError_ = true;
}

std::optional<double> Notices::secondsLeft() const {
  if (text_.empty() || isError_) return std::nullopt;
  return std::max(
      0.0, std::chrono::duration<double>(expiry_ - std::chrono::steady_clock::now()).count());
}

void Notices::show(float left) {
  if (secondsLeft() == 0.0) dismiss();
  if (text_.empty()) return;
  const float em = ImGui::GetFontSize();
  const float right = ImGui::GetIO().DisplaySize.x - em / 2;
  ImGui::SetNextWindowPos({right, em / 2}, ImGuiCond_Always, {1, 0});
  ImGui::Begin("notice", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_AlwaysAutoResize |
                   ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoFocusOnAppearing |
                   (isError_ ? 0 : ImGuiWindowFlags_NoInputs));
  ImGui::PushStyleColor(ImGuiCol_Text, isError_ ? IM_COL32(255, 158, 148, 255) : IM_COL32_WHITE);
  widgets::paragraph(text_, std::clamp(right - left - 2 * em, 8 * em, 32 * em));
  ImGui::PopStyleColor();
  if (cover_) showFault(*cover_);
  if (isError_ && ImGui::Button("Dismiss")) dismiss();
  ImGui::End();
}

}  // namespace supertile
