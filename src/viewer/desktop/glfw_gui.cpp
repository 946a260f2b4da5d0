// The part of GlfwWindow that serves Dear ImGui.

#include <GLFW/glfw3.h>
#include <backends/imgui_impl_glfw.h>
#include <backends/imgui_impl_opengl3.h>
#include <imgui.h>

#include <utility>

#include "viewer/desktop/glfw_window.hpp"

namespace supertile {

void GlfwWindow::attachGui() {
  ImGui_ImplGlfw_InitForOpenGL(window_, true);
  ImGui_ImplOpenGL3_Init("#version 330 core");
  if (!device_.hardware && screenTakesCopies()) panelCache_.emplace();
}

void GlfwWindow::detachGui() {
  panelCache_.reset();
  ImGui_ImplOpenGL3_Shutdown();
  ImGui_ImplGlfw_Shutdown();
}

/// Before version 1.87, ImGui looks at the keys once a frame, and misses one that is already up
/// again. It also takes the letters of Ctrl+A and the like from their places on a US keyboard.
void GlfwWindow::passOnKeys([[maybe_unused]] const std::vector<Event>& events) {
#if IMGUI_VERSION_NUM < 18700
  ImGuiIO& io = ImGui::GetIO();
  // Letters get slots that no key has, so that only their labels count.
  const auto slotOf = [](int letter) { return GLFW_KEY_LAST + 1 + letter - GLFW_KEY_A; };
  for (const auto& [key, letter] : {std::pair{ImGuiKey_A, 'A'},
                                    {ImGuiKey_C, 'C'},
                                    {ImGuiKey_V, 'V'},
                                    {ImGuiKey_X, 'X'},
                                    {ImGuiKey_Y, 'Y'},
                                    {ImGuiKey_Z, 'Z'}}) {
    io.KeyMap[key] = slotOf(letter);
  }
  for (const int key : std::exchange(heldKeys_, {}))
    io.KeysDown[key] = key <= GLFW_KEY_LAST && glfwGetKey(window_, key) == GLFW_PRESS;
  for (const Event& event : events) {
    if (event.type != Event::Type::Key || event.code < GLFW_KEY_SPACE) continue;
    const bool isLetter = event.code >= GLFW_KEY_A && event.code <= GLFW_KEY_Z;
    heldKeys_.push_back(isLetter ? slotOf(event.code) : event.code);
    io.KeysDown[heldKeys_.back()] = true;
    io.KeyCtrl = event.control;
    io.KeyShift = event.shift;
  }
  if (heldKeys_.empty()) {
    io.KeyCtrl = io.KeysDown[GLFW_KEY_LEFT_CONTROL] || io.KeysDown[GLFW_KEY_RIGHT_CONTROL];
    io.KeyShift = io.KeysDown[GLFW_KEY_LEFT_SHIFT] || io.KeysDown[GLFW_KEY_RIGHT_SHIFT];
  }
#endif
}

void GlfwWindow::feedGui(const std::vector<Event>& events) {
  ImGui_ImplGlfw_NewFrame();
  passOnKeys(events);
}

void GlfwWindow::presentGui(const Box& opaque) {
  const auto render = [] { ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData()); };
  panelCache_ ? panelCache_->draw(*ImGui::GetDrawData(), opaque, render) : render();
  present();
}

}  // namespace supertile
