#include "viewer/notices.hpp"

#include <imgui.h>

#include <algorithm>
#include <cstdio>

namespace supertile {

void Notices::tell(std::string text) {
  std::fprintf(stderr, "%s\n", text.c_str());
  text_ = std::move(text);
  isError_ = false;
  expiry_ = std::chrono::steady_clock::now() + std::chrono::milliseconds(2500 + 30 * text_.size());
}

void Notices::fail(std::string text) {
  if (text != text_) tell(std::move(text));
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
  ImGui::PushTextWrapPos(std::clamp(right - left - 2 * em, 8 * em, 32 * em));
  ImGui::TextColored(isError_ ? ImVec4{1, 0.62F, 0.58F, 1} : ImVec4{1, 1, 1, 1}, "%s",
                     text_.c_str());
  ImGui::PopTextWrapPos();
  if (isError_ && ImGui::Button("Dismiss")) dismiss();
  ImGui::End();
}

}  // namespace supertile
