#include "viewer/desktop/panel_cache.hpp"

#include <imgui.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <span>

namespace supertile {
namespace {

/// Pixels: about a line of text.
constexpr double kBandRows = 12;

Box overlapOf(const Box& a, const Box& b) {
  return {{std::max(a.low.x, b.low.x), std::max(a.low.y, b.low.y)},
          {std::min(a.high.x, b.high.x), std::min(a.high.y, b.high.y)}};
}

bool hasArea(const Box& box) { return box.size().x > 0 && box.size().y > 0; }

/// The whole pixels that ImGui's backend makes of a command's clip, in a window so high.
Box scissorOf(const ImDrawCmd& command, double height) {
  const ImVec4& clip = command.ClipRect;
  const Vec bottomLeft{std::trunc(clip.x), height - std::trunc(height - clip.w)};
  return {bottomLeft - Vec{0, std::trunc(clip.w - clip.y)},
          bottomLeft + Vec{std::trunc(clip.z - clip.x), 0}};
}

bool usesFont(const ImDrawCmd& command) {
#if IMGUI_VERSION_NUM >= 19200
  return command.TexRef._TexData != nullptr;
#else
  return command.TextureId == ImGui::GetIO().Fonts->TexID;
#endif
}

/// Calls `visit(indices, bounds)` for each triangle of a command.
template <class Visit>
void forEachTriangle(const ImDrawList& list, const ImDrawCmd& command, Visit visit) {
  for (unsigned first = 0; first < command.ElemCount; first += 3) {
    const std::span indices(list.IdxBuffer.Data + command.IdxOffset + first, 3);
    Box bounds;
    for (const ImDrawIdx index : indices) {
      const ImVec2 at = list.VtxBuffer.Data[command.VtxOffset + index].pos;
      bounds.add({at.x, at.y});
    }
    visit(indices, bounds);
  }
}

std::uint64_t hashedWith(std::uint64_t hash, std::uint64_t value) {
  hash = (hash ^ value) * 0x9E3779B97F4A7C15U;
  return hash ^ (hash >> 32U);
}

/// Adds what a command draws to the hashes of the bands of `box`. What has a texture other than
/// the font may look different in each `frame`.
void hashBands(std::vector<std::uint64_t>& hashes, const Box& box, const ImDrawList& list,
               const ImDrawCmd& command, const Box& scissor, std::uint64_t frame) {
  std::uint64_t common = usesFont(command) ? 0 : frame;
  for (const double side : {scissor.low.x, scissor.low.y, scissor.high.x, scissor.high.y})
    common = hashedWith(common, std::bit_cast<std::uint64_t>(side));
  const Box room = overlapOf(scissor, box);
  forEachTriangle(list, command, [&](auto indices, const Box& bounds) {
    const Box drawn = overlapOf(bounds, room);
    if (!hasArea(drawn)) return;
    std::uint64_t hash = common;
    for (const ImDrawIdx index : indices) {
      const ImDrawVert& vertex = list.VtxBuffer.Data[command.VtxOffset + index];
      for (const ImVec2 pair : {vertex.pos, vertex.uv})
        hash = hashedWith(hash, std::bit_cast<std::uint64_t>(std::array{pair.x, pair.y}));
      hash = hashedWith(hash, vertex.col);
    }
    const auto end = static_cast<std::size_t>(std::ceil((drawn.high.y - box.low.y) / kBandRows));
    for (auto band = static_cast<std::size_t>((drawn.low.y - box.low.y) / kBandRows); band < end;
         ++band)
      hashes[band] = hashedWith(hashes[band], hash);
  });
}

/// Leaves of a list only what it draws in some boxes, which must not overlap.
void keepWithin(ImDrawList& list, const std::vector<Box>& boxes, double height) {
  ImVector<ImDrawCmd> commands;
  ImVector<ImDrawIdx> kept;
  for (const ImDrawCmd& command : list.CmdBuffer) {
    for (const Box& box : boxes) {
      const Box clip = overlapOf(scissorOf(command, height), box);
      if (!hasArea(clip)) continue;
      ImDrawCmd part = command;
      part.ClipRect = {static_cast<float>(clip.low.x), static_cast<float>(clip.low.y),
                       static_cast<float>(clip.high.x), static_cast<float>(clip.high.y)};
      part.IdxOffset = static_cast<unsigned>(kept.size());
      forEachTriangle(list, command, [&](auto indices, const Box& bounds) {
        if (!bounds.meets(clip)) return;
        for (const ImDrawIdx index : indices) kept.push_back(index);
      });
      part.ElemCount = static_cast<unsigned>(kept.size()) - part.IdxOffset;
      if (part.ElemCount > 0) commands.push_back(part);
    }
  }
  list.CmdBuffer.swap(commands);
  list.IdxBuffer.swap(kept);
}

/// The four boxes that make up the rest of a window.
std::vector<Box> boxesRound(const Box& box, Vec window) {
  return {{{0, 0}, {window.x, box.low.y}},
          {{0, box.high.y}, window},
          {{0, box.low.y}, {box.low.x, box.high.y}},
          {{box.high.x, box.low.y}, {window.x, box.high.y}}};
}

}  // namespace

void PanelCache::draw(ImDrawData& data, const Box& opaque, const std::function<void()>& render) {
  const Size window{static_cast<int>(data.DisplaySize.x), static_cast<int>(data.DisplaySize.y)};
  const Box box = overlapOf({{std::ceil(opaque.low.x), std::ceil(opaque.low.y)},
                             {std::floor(opaque.high.x), std::floor(opaque.high.y)}},
                            boxOf(window));
  if (!hasArea(box) || data.FramebufferScale.x != 1 || data.FramebufferScale.y != 1) {
    *this = {};
    return render();
  }
  if (window != window_ || !box.holds(box_) || !box_.holds(box)) hashes_.clear();
  if (window != window_) backup_ = makeScreenBackup(window);
  window_ = window;
  box_ = box;

  std::vector<std::uint64_t> hashes(static_cast<std::size_t>(std::ceil(box.size().y / kBandRows)));
  ++frame_;
  for (int i = 0; i < data.CmdListsCount; ++i) {
    for (const ImDrawCmd& command : data.CmdLists[i]->CmdBuffer)
      hashBands(hashes, box, *data.CmdLists[i], command, scissorOf(command, window.height), frame_);
  }
  std::vector<Box> changed;
  std::vector<Box> unchanged;
  for (std::size_t band = 0; band < hashes.size(); ++band) {
    std::vector<Box>& boxes =
        !hashes_.empty() && hashes[band] == hashes_[band] ? unchanged : changed;
    const double top = box.low.y + static_cast<double>(band) * kBandRows;
    if (boxes.empty() || boxes.back().high.y != top) boxes.push_back({{box.low.x, top}, box.high});
    boxes.back().high.y = std::min(top + kBandRows, box.high.y);
  }
  hashes_ = std::move(hashes);

  std::vector<Box> drawn = boxesRound(box, boxOf(window).high);
  drawn.insert(drawn.end(), changed.begin(), changed.end());
  for (int i = 0; i < data.CmdListsCount; ++i) keepWithin(*data.CmdLists[i], drawn, window.height);
  render();
  for (const Box& rows : changed) backup_->save(rows);
  for (const Box& rows : unchanged) backup_->restore(rows);
}

}  // namespace supertile
