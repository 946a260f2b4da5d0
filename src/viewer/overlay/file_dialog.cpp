#include "viewer/overlay/file_dialog.hpp"

#include <imgui.h>

#include <algorithm>

#include "viewer/widgets/widgets.hpp"

namespace supertile {
namespace {

/// Returns whether a click has confirmed the name.
bool showEntries(FileChooser& chooser) {
  const std::vector<std::string>& entries = chooser.entries();
  std::string picked;
  ImGui::BeginChild("entries", {0, -3 * ImGui::GetFrameHeightWithSpacing()}, true);
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (widgets::row(i, entries[i], entries[i] == chooser.name())) picked = entries[i];
  }
  ImGui::EndChild();
  return !picked.empty() && chooser.pick(picked);
}

}  // namespace

void showFileDialog(FileChooser& chooser, Notices& notices) {
  if (!chooser.shown()) return;
  const std::string id = chooser.title() + "###file chooser";
  const bool appearing = chooser.takeAppearing();
  if (appearing) ImGui::OpenPopup(id.c_str());
  const float em = ImGui::GetFontSize();
  const ImVec2 screen = ImGui::GetIO().DisplaySize;
  ImGui::SetNextWindowPos({screen.x / 2, screen.y / 2}, ImGuiCond_Always, {0.5F, 0.5F});
  ImGui::SetNextWindowSize({std::min(34 * em, screen.x - em), std::min(27 * em, screen.y - em)});
  if (!ImGui::BeginPopupModal(id.c_str(), nullptr,
                              ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove))
    return chooser.close();

  widgets::note(chooser.folder().string());
  bool confirmed = showEntries(chooser);
  widgets::label("Name");
  if (appearing) ImGui::SetKeyboardFocusHere();
  confirmed = widgets::entry("##name", chooser.name()) || confirmed;
  widgets::note(chooser.warning());
  confirmed =
      widgets::button(chooser.saving() ? "Save" : "Open", "Or press Enter.", 2) || confirmed;
  ImGui::SameLine();
  if (widgets::button("Cancel", "Or press Esc.", 2) || widgets::escapePressed()) {
    chooser.close();
  } else if (confirmed) {
    chooser.confirm(notices);
  }
  if (!chooser.shown()) ImGui::CloseCurrentPopup();
  ImGui::EndPopup();
}

}  // namespace supertile
