#include "viewer/overlay/gallery_dialog.hpp"

#include <imgui.h>
#include <imgui_internal.h>

#include "substitution/catalogue.hpp"
#include "viewer/widgets/control_list.hpp"
#include "viewer/widgets/widgets.hpp"

namespace supertile {

void GalleryDialog::open(Shows shows) {
  shows_ = shows;
  appearing_ = true;
  if (examples_.empty()) examples_ = exampleExhibits();
  if (shows == Shows::Rules && rules_.empty() && !reading_.working())
    reading_.start<ruleExhibits>();
}

const Exhibit* GalleryDialog::showGroup(const ExhibitGroup& group, const std::string& current) {
  const float em = ImGui::GetFontSize();
  const float gap = 1.5F * ImGui::GetStyle().ItemSpacing.x;
  const float room = ImGui::GetContentRegionAvail().x + gap;
  const auto columns = static_cast<std::size_t>(std::max(2.0F, room / (10 * em + gap)));
  const float width = std::floor(room / static_cast<float>(columns) - gap);
  const float height = std::floor(width * kThumbnailSize.height / kThumbnailSize.width);
  widgets::colored(group.title, widgets::kAccent);
  const Exhibit* picked = nullptr;
  for (std::size_t i = 0; i < group.exhibits.size(); ++i) {
    const Exhibit& exhibit = group.exhibits[i];
    if (i % columns != 0) ImGui::SameLine(0, gap);
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const ImVec4 clip{corner.x, corner.y, corner.x + width, corner.y + height + 2.3F * em};
    ImGui::PushID(exhibit.name.c_str());
    if (ImGui::Selectable("", exhibit.name == current, 0, {width, clip.w - clip.y}))
      picked = &exhibit;
    ImGui::PopID();
    if (!ImGui::IsItemVisible()) continue;
    ControlList::addLastItem(exhibit.name);
    widgets::tip(exhibit.caption);
    const Vec low = widgets::fromImGui(corner);
    thumbnails_.draw(exhibit.name, {low, low + Vec{width, height}},
                     [name = exhibit.name, isRule = shows_ == Shows::Rules] {
                       using Kind = ThumbnailSubject::Kind;
                       return ThumbnailSubject{isRule ? Kind::Rule : Kind::Example, name};
                     });
    ImGui::GetWindowDrawList()->AddText(nullptr, 0, {corner.x, corner.y + height + 2},
                                        IM_COL32_WHITE, exhibit.title.c_str(), nullptr, width,
                                        &clip);
  }
  return picked;
}

void GalleryDialog::show(Session& session) {
  const bool ofRules = shows_ == Shows::Rules;
  const char* id = ofRules ? "Choose a rule###gallery" : "Open an example###gallery";
  const bool appearing = std::exchange(appearing_, false);
  if (appearing) ImGui::OpenPopup(id);
  const float em = ImGui::GetFontSize();
  const ImVec2 screen = ImGui::GetIO().DisplaySize;
  shown_ = ImGui::IsPopupOpen(id);
  if (!shown_) return;
  ImGui::SetNextWindowPos({screen.x / 2, screen.y / 2}, ImGuiCond_Always, {0.5F, 0.5F});
  ImGui::SetNextWindowSize({std::min(80 * em, screen.x - em), std::min(60 * em, screen.y - em)});
  if (appearing) ImGui::SetNextWindowScroll({0, 0});
  bool shown = true;
  if (!ImGui::BeginPopupModal(id, &shown,
                              ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove |
                                  ImGuiWindowFlags_AlwaysVerticalScrollbar))
    return;
  if (reading_.working()) {
    session.notices.attempt([&] { rules_ = reading_.take().value_or(rules_); });
    session.wakeSoon();
  }
  const std::string current = ofRules ? shortNameOf(*session.scene().rule) : "";
  for (const ExhibitGroup& group : ofRules ? rules_ : examples_) {
    const Exhibit* picked = showGroup(group, current);
    if (picked == nullptr) continue;
    session.notices.attempt([&] {
      ofRules ? session.open(picked->name) : session.openScene(exampleNamed(picked->name));
    });
    shown = false;
  }
  shown_ = shown && !widgets::escapePressed();
  if (!shown_) ImGui::CloseCurrentPopup();
  ImGui::EndPopup();
}

}  // namespace supertile
