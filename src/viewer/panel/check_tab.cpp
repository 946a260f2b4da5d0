#include "viewer/panel/check_tab.hpp"

#include <imgui.h>

#include "viewer/widgets/widgets.hpp"

namespace supertile {

void CheckTab::show(Session& session) {
  const Scene& scene = session.scene();
  if (job_.valid() && job_.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
    session.notices.attempt([&] { sections_ = job_.get(); });
  }
  if (!job_.valid() && (rule_ != scene.rule || seed_ != scene.seed)) {
    rule_ = scene.rule;
    seed_ = scene.seed;
    job_ = std::async(std::launch::async, [rule = rule_, seed = scene.seedIndex()] {
      return describe(checkRule(rule, seed));
    });
  }
  if (job_.valid()) {
    session.wakeSoon();
    return widgets::note("Checking…");
  }
  for (std::size_t i = 0; i < sections_.size(); ++i) {
    ImGui::PushID(static_cast<int>(i));
    if (ImGui::TreeNodeEx(
            "section",
            ImGuiTreeNodeFlags_CollapsingHeader | (i < 3 ? ImGuiTreeNodeFlags_DefaultOpen : 0),
            "%s", sections_[i].title.c_str())) {
      for (const std::string& line : sections_[i].lines) widgets::paragraph(line);
    }
    ImGui::PopID();
  }
}

}  // namespace supertile
