#include "viewer/widgets/control_list.hpp"

#include <fmt/format.h>
#include <imgui.h>
#include <supertile/error.hpp>

#include <algorithm>
#include <fstream>
#include <utility>

namespace supertile {

ControlList::ControlList(std::filesystem::path file) : file_(std::move(file)) {
  ImGui::GetIO().UserData = this;
}

ControlList::~ControlList() { ImGui::GetIO().UserData = nullptr; }

void ControlList::addLastItem(std::string_view name) {
  const ImGuiIO& io = ImGui::GetIO();
  auto* list = static_cast<ControlList*>(io.UserData);
  if (list == nullptr || !ImGui::IsItemVisible()) return;
  name = name.starts_with("##") ? name.substr(2) : name.substr(0, name.find("##"));
  const ImVec2 low = ImGui::GetItemRectMin();
  const ImVec2 size = ImGui::GetItemRectSize();
  const ImVec2 scale = io.DisplayFramebufferScale;
  list->lines_ += fmt::format("{:.0f} {:.0f} {:.0f} {:.0f} {:d} {}\n", low.x * scale.x,
                              low.y * scale.y, size.x * scale.x, size.y * scale.y,
                              ImGui::IsMouseHoveringRect(low, ImGui::GetItemRectMax()),
                              name.substr(0, name.find('\n')));
}

void ControlList::endFrame() {
  std::string lines = std::exchange(lines_, {});
  if (lines == written_) return;
  written_ = std::move(lines);
  // A reader must never see half of it, but it need not survive a crash as an OutputFile does.
  const std::filesystem::path draft = file_.string() + ".new";
  std::error_code error;
  const bool whole = (std::ofstream(draft) << written_ << std::flush).good();
  if (whole) std::filesystem::rename(draft, file_, error);
  if (!whole || error) throw RunError("cannot write the list of controls to " + file_.string());
}

}  // namespace supertile
