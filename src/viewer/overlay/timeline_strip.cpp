#include "viewer/overlay/timeline_strip.hpp"

#include <fmt/format.h>

#include "base/digest.hpp"
#include "scene/scene_file.hpp"
#include "scene/settings.hpp"
#include "viewer/state/gallery.hpp"
#include "viewer/widgets/control_list.hpp"
#include "viewer/widgets/widgets.hpp"

namespace supertile {
namespace {

constexpr Size kKeyThumbnailSize{192, 108};
constexpr std::size_t kMostKeysOverlapping = 40;

void showKeyButtons(Session& session) {
  using namespace widgets;
  Storyboard& board = session.storyboard;
  if (ImGui::Button("Add keyframe")) board.add(session.shotToSave());
  ControlList::addLastItem("Add keyframe");
  tip("Make the present view, with its level and look, the last keyframe.");
  if (inlineButton(board.playing() ? "Pause###play" : "Play###play",
                   "Preview the film in the view.", board.size() > 1))
    board.playing() ? board.pause() : board.play();
  const std::optional<std::size_t> selected = board.selected();
  if (!selected) return;
  if (inlineButton("Earlier", "Swap the selected keyframe with the one before.", *selected > 0))
    board.swapSelected(*selected - 1);
  if (inlineButton("Later", "Swap it with the one after.", *selected + 1 < board.size()))
    board.swapSelected(*selected + 1);
  if (inlineButton("Update", "Give it the present view."))
    board.replaceSelected(session.shotToSave());
  if (inlineButton("Delete", "Take it out. Ctrl+Z brings it back.")) return board.removeSelected();
  const float width = 4 * ImGui::GetFontSize();
  ImGui::SameLine();
  if (ImGui::GetContentRegionAvail().x < 1.6F * width) ImGui::NewLine();
  ImGui::AlignTextToFramePadding();
  ImGui::TextDisabled("at");
  ImGui::SameLine();
  ImGui::SetNextItemWidth(width);
  if (const auto text = field("##key time", fmt::format("{:.6g}", board.times()[*selected])))
    session.notices.attempt([&] { board.retimeSelected(parseNumber(*text, 0, 1e6)); });
  tip("Its time, in seconds. You can also drag it.");
}

}  // namespace

void TimelineStrip::showRuler(Storyboard& board, const Ruler& ruler) {
  const float em = ImGui::GetFontSize();
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const ImVec2 size{std::max(1.0F, ImGui::GetContentRegionAvail().x), 1.5F * em};
  ImGui::InvisibleButton("ruler", size);
  ControlList::addLastItem("ruler");
  widgets::tip("Drag along it to scrub through the film.");
  if (ImGui::IsItemActive()) board.scrubTo((ImGui::GetMousePos().x - ruler.left) / ruler.perSecond);

  ImDrawList& list = *ImGui::GetWindowDrawList();
  const float bottom = corner.y + size.y;
  list.AddRectFilled(corner, {corner.x + size.x, bottom}, ImGui::GetColorU32(ImGuiCol_FrameBg),
                     em / 4);
  // The least of 1, 2 and 5 times a power of ten that leaves room for the numbers.
  const double least = 4.0 * em / ruler.perSecond;
  const double power = std::pow(10, std::floor(std::log10(least)));
  const double step = power * (least > 5 * power ? 10 : least > 2 * power ? 5 : 2);
  const ImU32 dim = ImGui::GetColorU32(ImGuiCol_TextDisabled);
  for (int tick = 0; ruler.at(tick * step) < corner.x + size.x - 2.5F * em; ++tick) {
    const float x = std::round(ruler.at(tick * step));
    list.AddLine({x, corner.y + em / 2}, {x, bottom}, dim);
    list.AddText({x + em / 4, corner.y + em / 4}, dim,
                 fmt::format("{:.6g} s", tick * step).c_str());
  }
  const float x = ruler.at(board.playhead());
  list.AddLine({x, corner.y}, {x, bottom}, widgets::kAccent, em / 7);
  list.AddTriangleFilled({x - em / 2.5F, corner.y}, {x + em / 2.5F, corner.y},
                         {x, corner.y + em / 2}, widgets::kAccent);
}

void TimelineStrip::showKey(Storyboard& board, std::size_t index, const Ruler& ruler, Vec corner,
                            Vec size) {
  using widgets::toImGui;
  const std::string name = fmt::format("Keyframe {}", index + 1);
  ImGui::SetCursorScreenPos(toImGui(corner));
  // The next one may lie on top of this, and then takes the clicks there.
  const double room = index + 1 < board.size() && board.size() <= kMostKeysOverlapping
                          ? ruler.at(board.times()[index + 1]) - corner.x
                          : size.x;
  ImGui::InvisibleButton(name.c_str(), toImGui({std::clamp(room, 1.0, size.x), size.y}));
  ControlList::addLastItem(name);
  if (ImGui::IsItemActivated()) board.select(index);
  const float moved =
      ImGui::IsItemActive() || ImGui::IsItemDeactivated() ? ImGui::GetMouseDragDelta().x : 0;
  if (moved != 0) {
    const double seconds = std::round(10 * (board.times()[index] + moved / ruler.perSecond)) / 10;
    corner.x += moved;
    ImGui::SetTooltip("%.1f s", seconds);
    if (ImGui::IsItemDeactivated()) dropped_ = seconds;
  }
  const Storyboard::Keys keys = board.keys();
  const auto [entry, isNew] = names_.try_emplace(index);
  if (isNew)
    entry->second = fmt::format("key {}", Digest().add(writeScene(keys->at(index).shot)).value());
  thumbnails_.draw(entry->second, {corner, corner + size}, [keys, index] {
    return ThumbnailSubject{ThumbnailSubject::Kind::Scene,
                            writeScene(thumbnailOf(keys->at(index).shot, kKeyThumbnailSize))};
  });
  const bool selected = board.selected() == index;
  ImGui::GetWindowDrawList()->AddRect(
      toImGui(corner), toImGui(corner + size),
      selected ? widgets::kAccent : ImGui::GetColorU32(ImGuiCol_TextDisabled),
      ImGui::GetStyle().FrameRounding, 0, selected ? ImGui::GetFontSize() / 6 : 1);
}

void TimelineStrip::showKeys(Storyboard& board, const Ruler& ruler, Vec size) {
  if (std::exchange(named_, board.keys()) != board.keys()) names_.clear();
  const ImVec2 start = ImGui::GetCursorScreenPos();
  // A recorded flight has many more keyframes than pixels. Those that others would hide get no
  // picture, unless they are selected.
  const double leastApart = board.size() > kMostKeysOverlapping ? size.x : 0;
  double last = -std::numeric_limits<double>::infinity();
  for (std::size_t index = 0; index < board.size(); ++index) {
    const double x = std::round(ruler.at(board.times()[index]));
    if (x - last < leastApart && board.selected() != index) continue;
    showKey(board, index, ruler, {x, start.y}, size);
    last = x;
  }
  ImGui::SetCursorScreenPos(start);
  ImGui::Dummy({1, static_cast<float>(size.y)});
  if (const std::optional<double> seconds = std::exchange(dropped_, std::nullopt);
      seconds && board.selected())
    board.retimeSelected(*seconds);
}

void TimelineStrip::show(Session& session, Box& free) {
  Storyboard& board = session.storyboard;
  widgets::beginDock("timeline", free);
  showKeyButtons(session);
  const double height = std::round((widgets::narrow() ? 2.2 : 3.8) * ImGui::GetFontSize());
  const Vec size{std::round(height * kKeyThumbnailSize.width / kKeyThumbnailSize.height), height};
  // The room past the end is for dragging the last keyframe later.
  const double seconds = std::max(4.0, 1.15 * board.duration());
  const Ruler ruler{
      ImGui::GetCursorScreenPos().x,
      static_cast<float>(std::max(1.0, ImGui::GetContentRegionAvail().x - size.x) / seconds)};
  showRuler(board, ruler);
  showKeys(board, ruler, size);
  if (board.size() < 2) {
    ImGui::SameLine(board.size() == 0 ? 0 : static_cast<float>(size.x) + 2 * ImGui::GetFontSize());
    widgets::note(board.size() == 0 ? "Find the view that the film starts on, and add it."
                                    : "Move to the next view, and add that.");
  }
  ImGui::End();
}

}  // namespace supertile
