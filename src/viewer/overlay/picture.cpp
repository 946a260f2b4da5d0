#include "viewer/overlay/picture.hpp"

#include <imgui.h>

#include <cmath>

#include "render/screen.hpp"
#include "viewer/widgets/widgets.hpp"

namespace supertile {

std::function<void()> showPicture(const ShownPicture& picture) {
  const ImGuiIO& io = ImGui::GetIO();
  const ImVec2 extent{static_cast<float>(picture.size.width) / io.DisplayFramebufferScale.x,
                      static_cast<float>(picture.size.height) / io.DisplayFramebufferScale.y};
  const ImVec2 corner{std::round((io.DisplaySize.x - extent.x) / 2),
                      std::round((io.DisplaySize.y - extent.y) / 2)};
  if (picture.opaque && picture.sharpRows == picture.size.height && screenTakesCopies()) {
    const auto pixels = [](float points, float scale) {
      return static_cast<int>(std::lround(points * scale));
    };
    const Point<int> bottomLeft{
        pixels(corner.x, io.DisplayFramebufferScale.x),
        pixels(io.DisplaySize.y - corner.y, io.DisplayFramebufferScale.y) - picture.size.height};
    const bool covers = extent.x >= io.DisplaySize.x && extent.y >= io.DisplaySize.y;
    return [=] {
      if (!covers) clearScreen();
      copyToScreen(picture.sharp, picture.size, bottomLeft);
    };
  }
  const auto draw = [&](unsigned image, float from, float to) {
    if (from == to) return;
    ImGui::GetBackgroundDrawList()->AddImage(
        widgets::textureId(image), {corner.x, corner.y + extent.y * from},
        {corner.x + extent.x, corner.y + extent.y * to}, {0, from}, {1, to});
  };
  const float sharp =
      static_cast<float>(picture.sharpRows) / static_cast<float>(picture.size.height);
  draw(picture.sharp, 0, sharp);
  draw(picture.draft, sharp, 1);
  return nullptr;
}

}  // namespace supertile
