#include "viewer/state/input_handler.hpp"

#include <GLFW/glfw3.h>
#include <imgui.h>

#include <array>

namespace supertile {

void InputHandler::handle(const Event& event) {
  const ImGuiIO& io = ImGui::GetIO();
  Camera& camera = session_.scene().camera;
  switch (event.type) {
    case Event::Type::Key:
      if (!io.WantTextInput && !session_.chooser.shown()) pressKey(event);
      break;
    case Event::Type::Character:
      if (!io.WantTextInput && !session_.chooser.shown()) type(event.code);
      break;
    case Event::Type::Press:
      if (!io.WantCaptureMouse) grabbed_ = event.pointer;
      break;
    case Event::Type::Release:
      grabbed_.reset();
      break;
    case Event::Type::Move:
      if (grabbed_) camera.moveBy(*std::exchange(grabbed_, event.pointer) - event.pointer);
      break;
    case Event::Type::Scroll:
      if (!io.WantCaptureMouse) session_.navigator.zoom(camera, event.notches, event.pointer);
      break;
    case Event::Type::Drop:
      session_.open(event.path);
      break;
    case Event::Type::Redraw:
      break;
  }
}

void InputHandler::pressKey(const Event& event) {
  constexpr double kStep = 0.1;
  if (event.control) {
    if (event.code == GLFW_KEY_Z && !event.shift) session_.undo();
    if (event.code == GLFW_KEY_Y || (event.code == GLFW_KEY_Z && event.shift)) session_.redo();
    return;
  }
  switch (event.code) {
    case GLFW_KEY_LEFT:
      return session_.navigator.pan({-kStep, 0});
    case GLFW_KEY_RIGHT:
      return session_.navigator.pan({kStep, 0});
    case GLFW_KEY_UP:
      return session_.navigator.pan({0, kStep});
    case GLFW_KEY_DOWN:
      return session_.navigator.pan({0, -kStep});
    case GLFW_KEY_LEFT_BRACKET:
    case GLFW_KEY_RIGHT_BRACKET:
    case GLFW_KEY_MINUS:
    case GLFW_KEY_EQUAL:
      // Only where the layout has letters of another script there. These codes are ASCII.
      return type(event.code);
    default:
      if (!event.repeat) toggle(event.code);
  }
}

void InputHandler::toggle(int key) {
  const auto flip = [](bool& value) { value = !value; };
  switch (key) {
    case GLFW_KEY_F:
      return session_.toggleLine();
    case GLFW_KEY_T:
      return flip(session_.scene().outlines);
    case GLFW_KEY_A:
      return session_.toggleAutoLevel();
    case GLFW_KEY_P:
      return session_.togglePlane();
    case GLFW_KEY_SPACE:
      return session_.toggleEndless();
    case GLFW_KEY_HOME:
      return session_.fit();
    case GLFW_KEY_S:
      return session_.saveScreenshot();
    case GLFW_KEY_R:
      return session_.toggleRecording();
    case GLFW_KEY_F1:
      return flip(session_.helpShown);
    case GLFW_KEY_F10:
      return flip(session_.panelShown);
    case GLFW_KEY_F11:
      return window_.toggleFullScreen();
    case GLFW_KEY_ESCAPE:
      session_.helpShown = false;
      return session_.notices.dismiss();
    default:
      return;
  }
}

void InputHandler::type(int character) {
  if (character == '+' || character == '=') session_.navigator.zoom(session_.scene().camera, 1, {});
  if (character == '-') session_.navigator.zoom(session_.scene().camera, -1, {});
  if (character == '[') session_.stepLevel(-1);
  if (character == ']') session_.stepLevel(1);
}

void showHelp(bool& shown) {
  constexpr std::array<std::array<const char*, 2>, 15> kKeys{{{"Wheel, + −", "Zoom"},
                                                              {"Drag, arrows", "Pan"},
                                                              {"Home", "Fit"},
                                                              {"Space", "Endless zoom"},
                                                              {"F", "Filled or line"},
                                                              {"T", "Tile outlines"},
                                                              {"[  ]", "Level down, up"},
                                                              {"A", "Automatic level"},
                                                              {"P", "Plane set"},
                                                              {"S", "Screenshot"},
                                                              {"R", "Start or stop recording"},
                                                              {"Ctrl+Z, Ctrl+Y", "Undo, redo"},
                                                              {"F1", "This help"},
                                                              {"F10", "Hide the panel"},
                                                              {"F11", "Full screen"}}};
  if (!shown) return;
  ImGui::SetNextWindowPos(ImGui::GetMainViewport()->GetCenter(), ImGuiCond_Always, {0.5F, 0.5F});
  ImGui::Begin(
      "Keys", &shown,
      ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoCollapse | ImGuiWindowFlags_NoMove);
  for (const auto& [keys, action] : kKeys) {
    ImGui::TextDisabled("%s", keys);
    ImGui::SameLine(9 * ImGui::GetFontSize());
    ImGui::TextUnformatted(action);
  }
  ImGui::End();
}

}  // namespace supertile
