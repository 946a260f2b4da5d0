#include "viewer/widgets/thumbnails.hpp"

#include <utility>

#include "viewer/widgets/widgets.hpp"

namespace supertile {

void Thumbnails::draw(const std::string& key, const Box& box,
                      std::function<ThumbnailSubject()> subject) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const ImVec2 low = widgets::toImGui(box.low);
  const ImVec2 high = widgets::toImGui(box.high);
  const float rounding = ImGui::GetStyle().FrameRounding;
  const auto found = pictures_.find(key);
  if (found == pictures_.end()) wanted_.push_back({key, std::move(subject)});
  if (found == pictures_.end() || !found->second.texture)
    return list.AddRectFilled(low, high, ImGui::GetColorU32(ImGuiCol_FrameBg), rounding);
  found->second.shown = true;
  list.AddImageRounded(widgets::textureId(found->second.texture->id()), low, high, {0, 0}, {1, 1},
                       IM_COL32_WHITE, rounding);
}

bool Thumbnails::endFrame() {
  // More than the two galleries hold together.
  constexpr std::size_t kMostKept = 160;
  if (pictures_.size() > kMostKept)
    std::erase_if(pictures_, [](const auto& entry) { return !entry.second.shown; });
  for (auto& entry : pictures_) entry.second.shown = false;
  const bool waiting = !wanted_.empty();
  for (const auto& [key, image] : runner_.exchange(std::exchange(wanted_, {}))) {
    const auto [entry, isNew] = pictures_.try_emplace(key);
    if (!isNew || image.pixels.empty()) continue;
    entry->second.texture = emptyScreenImage();
    entry->second.texture->update(image, image.size, 0);
  }
  return waiting;
}

}  // namespace supertile
