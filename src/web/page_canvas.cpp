#include "web/page_canvas.hpp"

#include <backends/imgui_impl_opengl3.h>
#include <imgui.h>
#include <imgui_internal.h>

#include <algorithm>

#include "platform/web/bridge.hpp"
#include "viewer/widgets/widgets.hpp"
#include "web/keys.hpp"

namespace supertile {
namespace {

using Type = Event::Type;

/// The innermost of ImGui's windows at that place which has more than it shows. Null if there is
/// none.
ImGuiWindow* listAt(Vec place) {
  const ImVector<ImGuiWindow*>& windows = ImGui::GetCurrentContext()->Windows;
  ImGuiWindow* found = nullptr;
  for (ImGuiWindow* window : windows) {
    const bool takesInput = window->Active && (window->Flags & ImGuiWindowFlags_NoMouseInputs) == 0;
    if (takesInput && window->OuterRectClipped.Contains(widgets::toImGui(place))) found = window;
  }
  while (found != nullptr && !found->ScrollbarY)
    found = (found->Flags & ImGuiWindowFlags_ChildWindow) != 0 ? found->ParentWindow : nullptr;
  // Its scroll bar is dragged the other way.
  return found != nullptr && place.x < found->InnerRect.Max.x ? found : nullptr;
}

/// A phone's keyboard takes half of the canvas as it comes up.
void keepCaretInView() {
  const ImGuiContext& context = *ImGui::GetCurrentContext();
  if (!context.PlatformImeData.WantVisible || context.ActiveIdWindow == nullptr) return;
  for (ImGuiWindow* window = context.ActiveIdWindow; window != nullptr;
       window = window->ParentWindow) {
    if (window->ScrollbarY)
      ImGui::SetScrollFromPosY(window, context.PlatformImeData.InputPos.y - window->Pos.y, 0.5F);
  }
}

void hold(PageCanvas::Modifiers held) {
  ImGui::GetIO().AddKeyEvent(ImGuiMod_Ctrl, held.control);
  ImGui::GetIO().AddKeyEvent(ImGuiMod_Shift, held.shift);
}

/// A page does not hear of every release, so each press comes with its own.
void strike(ImGuiKey key, PageCanvas::Modifiers held) {
  hold(held);
  ImGui::GetIO().AddKeyEvent(key, true);
  ImGui::GetIO().AddKeyEvent(key, false);
  hold({});
}

void removePointer() { ImGui::GetIO().AddMousePosEvent(-FLT_MAX, -FLT_MAX); }

}  // namespace

void PageCanvas::setTitle(const std::string& title) {
  if (std::exchange(title_, title) != title) bridge().call<void>("setTitle", title);
}

/// The browser has its own key for that.
void PageCanvas::toggleFullScreen() {}

void PageCanvas::attachGui() {
  ImGui_ImplOpenGL3_Init("#version 300 es");
  ImGuiIO& io = ImGui::GetIO();
  // ImGui then lets a pointer hover for a frame before it presses, without which a tab misses a
  // tap.
  io.AddMouseSourceEvent(ImGuiMouseSource_TouchScreen);
  io.ClipboardUserData = this;
  io.GetClipboardTextFn = [](void* self) {
    return static_cast<PageCanvas*>(self)->clipboard_.c_str();
  };
  io.SetClipboardTextFn = [](void* /*self*/, const char* text) {
    bridge().call<void>("copy", std::string(text));
  };
}

void PageCanvas::detachGui() { ImGui_ImplOpenGL3_Shutdown(); }

void PageCanvas::feedGui(const std::vector<Event>& /*events*/) {
  // A page's clock is coarse, and ImGui needs time to pass.
  constexpr float kLeastSeconds = 1e-4F;
  const auto now = std::chrono::steady_clock::now();
  ImGuiIO& io = ImGui::GetIO();
  io.DeltaTime = std::max(
      kLeastSeconds, std::chrono::duration<float>(now - std::exchange(lastFrame_, now)).count());
  io.DisplaySize = widgets::toImGui(boxOf(size_).high);
  // This clears the canvas, so it waits until there is a frame to draw.
  if (resized_) bridge().call<void>("setCanvasSize", size_.width, size_.height);
}

void PageCanvas::presentGui(const Box& /*opaque*/) {
  ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
  if (std::exchange(resized_, false)) keepCaretInView();
}

void PageCanvas::setScreen(Size size, float scale, bool touched) {
  resized_ = std::exchange(size_, size) != size || resized_;
  scale_ = scale;
  touched_ = touched;
  redraw();
}

Vec PageCanvas::pointerAt(Vec place) const {
  const Vec away = (place - boxOf(size_).middle()) / size_.height;
  return {away.x, -away.y};
}

Vec PageCanvas::placeOf(Vec pointer) const {
  return boxOf(size_).middle() + Vec{pointer.x, -pointer.y} * size_.height;
}

void PageCanvas::add(const Event& event, int button) {
  ImGuiIO& io = ImGui::GetIO();
  const ImVec2 place = widgets::toImGui(placeOf(event.pointer));
  if (event.type != Type::Swipe) {
    io.AddMousePosEvent(std::round(place.x), std::round(place.y));
  } else if (ImGuiWindow* list = ImGui::FindWindowByID(swiped_)) {
    const float from = list->ScrollTarget.y < FLT_MAX ? list->ScrollTarget.y : list->Scroll.y;
    ImGui::SetScrollY(list, from + static_cast<float>(event.moved.y * size_.height));
  }
  if (event.type == Type::Press || event.type == Type::Release)
    io.AddMouseButtonEvent(button, event.type == Type::Press);
  events_.push_back(event);
}

void PageCanvas::mouse(Phase phase, Vec place, int button, Modifiers held) {
  if (phase == Phase::Leave) {
    removePointer();
    return redraw();
  }
  hold(held);
  const Type type = phase == Phase::Down ? Type::Press
                    : phase == Phase::Up ? Type::Release
                                         : Type::Move;
  add({.type = type, .pointer = pointerAt(place)}, button);
}

void PageCanvas::wheel(Vec place, Vec notches) {
  add({.type = Type::Scroll, .pointer = pointerAt(place), .notches = notches.y});
  ImGui::GetIO().AddMouseWheelEvent(static_cast<float>(notches.x), static_cast<float>(notches.y));
}

void PageCanvas::finger(Phase phase, Vec place, int finger, double seconds) {
  const ImGuiWindow* list = phase == Phase::Down ? listAt(place) : nullptr;
  if (list != nullptr) swiped_ = list->ID;
  const Vec pointer = pointerAt(place);
  for (const Event& event : phase == Phase::Down
                                ? touches_.down(finger, pointer, seconds, list != nullptr)
                            : phase == Phase::Move ? touches_.move(finger, pointer, seconds)
                                                   : touches_.up(finger)) {
    add(event);
    // A finger that is lifted hovers over nothing.
    if (event.type == Type::Release) removePointer();
  }
}

void PageCanvas::key(const std::string& code, const std::string& name, char32_t typed,
                     Modifiers held, bool repeat) {
  const KeyCodes codes = keyCodesOf(code, name, typed);
  events_.push_back({Type::Key, codes.event, held.control, held.shift, repeat});
  if (typed != 0 && !held.control) return character(typed);
  if (codes.gui != ImGuiKey_None) strike(codes.gui, held);
}

void PageCanvas::character(char32_t typed) {
  events_.push_back({Type::Character, static_cast<int>(typed)});
  ImGui::GetIO().AddInputCharacter(typed);
}

void PageCanvas::paste(std::string text) {
  clipboard_ = std::move(text);
  strike(ImGuiKey_V, {.control = true});
  redraw();
}

}  // namespace supertile
