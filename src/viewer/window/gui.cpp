#include "viewer/window/gui.hpp"

#include <backends/imgui_impl_opengl3.h>
#include <imgui.h>
#include <imgui_internal.h>

#include <array>
#include <utility>

#include "render/screen.hpp"
#include "viewer/widgets/widgets.hpp"

namespace supertile {
namespace {

/// At content scale 1. The View tab then fits a window 720 pixels high.
constexpr float kFontPixels = 15;
/// At content scale 1. In a window this wide the panel ends just short of the middle.
constexpr float kNarrowestWindowPixels = 720;
/// In a higher window than this, the panel grows in proportion.
constexpr float kTallWindowPixels = 1080;

ImGuiStyle styleAt(float scale, bool touched) {
  ImGuiStyle style;
  ImGui::StyleColorsDark(&style);
  style.WindowPadding = {12, 10};
  style.FramePadding = {5, touched ? 8.0F : 3.0F};
  style.ItemSpacing = {8, 5};
  style.WindowRounding = style.PopupRounding = 6;
  style.FrameRounding = style.GrabRounding = 4;
  style.ItemInnerSpacing = {3, 4};
  style.ScrollbarSize = 11;
  const auto paint = [&](ImU32 color, std::initializer_list<ImGuiCol> parts) {
    for (const ImGuiCol part : parts) style.Colors[part] = ImGui::ColorConvertU32ToFloat4(color);
  };
  paint(IM_COL32(20, 24, 34, 255), {ImGuiCol_WindowBg, ImGuiCol_PopupBg});
  paint(IM_COL32(42, 50, 68, 255), {ImGuiCol_FrameBg, ImGuiCol_Header, ImGuiCol_Tab,
                                    ImGuiCol_TitleBg, ImGuiCol_TitleBgActive});
  paint(IM_COL32(54, 66, 92, 255),
        {ImGuiCol_Button, ImGuiCol_Border, ImGuiCol_Separator, ImGuiCol_FrameBgHovered});
  paint(IM_COL32(72, 92, 132, 255),
        {ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered, ImGuiCol_TabHovered, ImGuiCol_TabActive,
         ImGuiCol_FrameBgActive});
  paint(IM_COL32(242, 184, 90, 255), {ImGuiCol_CheckMark, ImGuiCol_SliderGrabActive});
  paint(IM_COL32(150, 118, 66, 255), {ImGuiCol_SliderGrab, ImGuiCol_ButtonActive,
                                      ImGuiCol_HeaderActive, ImGuiCol_PlotHistogram});
  paint(IM_COL32(158, 168, 188, 255), {ImGuiCol_TextDisabled});
  paint(IM_COL32(0, 0, 0, 110), {ImGuiCol_ModalWindowDimBg});
  style.ScaleAllSizes(scale);
  return style;
}

void loadFont(float pixels) {
  // Latin, Greek, Cyrillic, punctuation, subscripts, arrows and mathematical operators.
  static constexpr std::array<ImWchar, 11> kRanges{0x20,   0x17F,  0x370,  0x4FF,  0x2010, 0x209F,
                                                   0x2190, 0x2195, 0x2208, 0x2265, 0};
  const std::string_view file = embeddedFonts().front().content;
  ImFontConfig config;
  config.FontDataOwnedByAtlas = false;
  ImFontAtlas& fonts = *ImGui::GetIO().Fonts;
#if IMGUI_VERSION_NUM >= 19200
  // From this version on, one font serves every size, and the backend follows its texture.
  if (!fonts.Fonts.empty()) return;
#else
  fonts.Clear();
  ImGui_ImplOpenGL3_DestroyDeviceObjects();
#endif
  // ImGui only reads the data, though it asks for a pointer that it could write through.
  fonts.AddFontFromMemoryTTF(const_cast<char*>(file.data()), static_cast<int>(file.size()), pixels,
                             &config, kRanges.data());
#if IMGUI_VERSION_NUM < 19200
  // The tour's text is the program's own, and needs only Latin letters.
  fonts.AddFontFromMemoryTTF(const_cast<char*>(file.data()), static_cast<int>(file.size()),
                             std::round(pixels * widgets::kLargeTextFactor), &config);
#endif
}

/// From version 1.87, ImGui takes in a letter's press and Ctrl's release together, and misses the
/// shortcut. The letter's own release ends the frame's input before that.
void keepShortcuts() {
#if IMGUI_VERSION_NUM >= 18700
  ImVector<ImGuiInputEvent>& queue = ImGui::GetCurrentContext()->InputEventsQueue;
  const auto isKey = [&](int at, bool down) {
    return queue[at].Type == ImGuiInputEventType_Key && queue[at].Key.Down == down;
  };
  for (int at = 0; at + 1 < queue.size(); ++at) {
    if (!isKey(at, true) || !isKey(at + 1, false)) continue;
    ImGuiInputEvent release = queue[at];
    release.Key.Down = false;
    const ImGuiKey key = release.Key.Key;
    if (key >= ImGuiKey_A && key <= ImGuiKey_Z && queue[at + 1].Key.Key != key)
      queue.insert(queue.begin() + at + 1, release);
  }
#endif
}

}  // namespace

Gui::Gui(Window& window) : window_(window) {
  ImGui::CreateContext();
  ImGuiIO& io = ImGui::GetIO();
  io.IniFilename = nullptr;
  io.ConfigInputTextCursorBlink = false;  // An idle window draws no frames.
  window_.attachGui();
}

Gui::~Gui() {
  if (attached_) window_.detachGui();
  ImGui::DestroyContext();
}

void Gui::changeContext(const std::function<void()>& reopen) {
  attached_ = false;
  window_.detachGui();
  reopen();
  window_.attachGui();
  attached_ = true;
}

void Gui::beginFrame(const std::vector<Event>& events) {
  ImGuiIO& io = ImGui::GetIO();
  // In a window too small for the content scale, the panel shrinks so as to leave the middle free.
  const float room =
      std::floor(static_cast<float>(window_.pixels().width) / kNarrowestWindowPixels * 4) / 4;
  // A dense screen does not always say that it is one.
  const float tall =
      std::floor(static_cast<float>(window_.pixels().height) / kTallWindowPixels * 4) / 4;
  const float wanted =
      std::min(std::max(window_.contentScale(), tall), std::max(window_.leastPanelScale(), room));
  if (scale_ != wanted) {
    scale_ = wanted;
    loadFont(std::round(kFontPixels * scale_));
  }
  ImGui_ImplOpenGL3_NewFrame();
  window_.feedGui(events);
  // Where screen units are already larger than pixels, as on Wayland, ImGui works in those.
  const float unitsPerPixel = 1 / std::max(1.0F, io.DisplayFramebufferScale.x);
  ImGui::GetStyle() = styleAt(scale_ * unitsPerPixel, window_.touched());
#if IMGUI_VERSION_NUM >= 19200
  ImGui::GetStyle().FontSizeBase = std::round(kFontPixels * scale_) * unitsPerPixel;
#else
  io.FontGlobalScale = unitsPerPixel;
#endif
  keepShortcuts();
  undoGuard_.check();
  ImGui::NewFrame();
}

bool Gui::inputWaiting() {
#if IMGUI_VERSION_NUM >= 18700
  return !ImGui::GetCurrentContext()->InputEventsQueue.empty();
#else
  return false;
#endif
}

void Gui::endFrame(const std::function<void()>& backdrop, const Box& panel) {
  ImGui::Render();
  backdrop ? backdrop() : clearScreen();
  window_.presentGui(panel);
}

}  // namespace supertile
