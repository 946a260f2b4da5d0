#include "viewer/overlay/help.hpp"

#include <imgui.h>

#include <array>

namespace supertile {

void showHelp(bool& shown) {
  constexpr std::array<std::array<const char*, 2>, 19> kKeys{{{"Wheel, + −", "Zoom"},
                                                              {"Drag, arrows", "Pan"},
                                                              {"Q, E", "Turn left, right"},
                                                              {"Home", "Fit"},
                                                              {"Space", "Endless zoom"},
                                                              {"O", "Autopilot"},
                                                              {"F", "Filled or line"},
                                                              {"B", "Shade branches"},
                                                              {"T", "Tile outlines"},
                                                              {"H", "Supertile outlines"},
                                                              {"[  ]", "Level down, up"},
                                                              {"A", "Automatic level"},
                                                              {"P", "Plane set"},
                                                              {"S", "Screenshot"},
                                                              {"R", "Start or stop recording"},
                                                              {"Ctrl+Z, Ctrl+Y", "Undo, redo"},
                                                              {"F1", "This help"},
                                                              {"F10", "Hide the panel"},
                                                              {"F11", "Full screen"}}};
  if (!shown) return;
  ImGui::SetNextWindowPos(ImGui::GetMainViewport()->GetCenter(), ImGuiCond_Always, {0.5F, 0.5F});
  ImGui::Begin(
      "Keys", &shown,
      ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoCollapse | ImGuiWindowFlags_NoMove);
  for (const auto& [keys, action] : kKeys) {
    ImGui::TextDisabled("%s", keys);
    ImGui::SameLine(9 * ImGui::GetFontSize());
    ImGui::TextUnformatted(action);
  }
  ImGui::End();
}

}  // namespace supertile
