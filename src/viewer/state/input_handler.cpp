#include "viewer/state/input_handler.hpp"

#include <utility>

namespace supertile {

void InputHandler::handle(const Event& event, PanelFocus panel) {
  const bool typing = panel.keys || session_.chooser.shown();
  Camera& camera = session_.scene().camera;
  switch (event.type) {
    case Event::Type::Key:
      if (!typing && !steerTour(event)) pressKey(event);
      break;
    case Event::Type::Character:
      if (!typing) type(event.code);
      break;
    case Event::Type::Press:
      if (panel.mouse) break;
      grabbed_ = event.pointer;
      session_.storyboard.pause();
      // A touch stops a glide.
      session_.navigator.drag(camera, {});
      break;
    case Event::Type::Release:
      if (std::exchange(grabbed_, std::nullopt)) session_.navigator.letGo();
      break;
    case Event::Type::Move:
      if (grabbed_) {
        const Vec offset = *std::exchange(grabbed_, event.pointer) - event.pointer;
        session_.navigator.drag(camera, unturned(session_.scene(), offset));
      }
      if (session_.navigator.endless) session_.navigator.steer(panel.mouse ? Vec{} : event.pointer);
      break;
    case Event::Type::Scroll:
      if (!panel.mouse)
        session_.navigator.zoom(camera, event.notches, unturned(session_.scene(), event.pointer));
      break;
    case Event::Type::Drop:
      session_.open(event.path);
      break;
    case Event::Type::Pinch:
      if (grabbed_) pinch(event);
      break;
    case Event::Type::Swipe:
    case Event::Type::Redraw:
      break;
  }
}

void InputHandler::pinch(const Event& event) {
  Scene& scene = session_.scene();
  // What was under the fingers goes to the middle, and then back under them.
  scene.camera.moveBy(unturned(scene, event.pointer - event.moved));
  session_.navigator.pinch(scene.camera, event.factor);
  session_.turnBy(event.degrees);
  scene.camera.moveBy(unturned(scene, event.pointer * -1.0));
}

void InputHandler::pressKey(const Event& event) {
  // Heights of the view for each press of an arrow: ten presses cross it.
  constexpr double kStep = 0.1;
  constexpr double kTurnDegrees = 5;
  const auto pan = [&](Vec offset) { session_.navigator.pan(unturned(session_.scene(), offset)); };
  if (event.control) {
    if (event.code == 'Z' && !event.shift) session_.undo();
    if (event.code == 'Y' || (event.code == 'Z' && event.shift)) session_.redo();
    return;
  }
  switch (event.code) {
    case kKeyLeft:
      return pan({-kStep, 0});
    case kKeyRight:
      return pan({kStep, 0});
    case kKeyUp:
      return pan({0, kStep});
    case kKeyDown:
      return pan({0, -kStep});
    case 'Q':
      return session_.turnBy(kTurnDegrees);
    case 'E':
      return session_.turnBy(-kTurnDegrees);
    case '[':
    case ']':
    case '-':
    case '=':
      // Only where the layout has letters of another script there.
      return type(event.code);
    default:
      if (!event.repeat) toggle(event.code);
  }
}

bool InputHandler::steerTour(const Event& event) {
  const Tour* tour = session_.tour();
  const bool next = event.code == kKeyRight || event.code == kKeyPageDown || event.code == ' ';
  const bool back = event.code == kKeyLeft || event.code == kKeyPageUp;
  const bool leave = event.code == kKeyEscape && !session_.helpShown;
  if (tour == nullptr || !(next || back || leave)) return false;
  if (!event.repeat)
    leave ? session_.leaveTour() : session_.showTourStep(tour->step() + (next ? 1 : -1));
  return true;
}

void InputHandler::toggle(int key) {
  const auto flip = [](bool& value) { value = !value; };
  switch (key) {
    case 'F':
      return session_.toggleLine();
    case 'T':
      return flip(session_.scene().outlines);
    case 'H':
      return flip(session_.scene().supertiles);
    case 'B':
      return session_.toggleShade();
    case 'O':
      return session_.toggleAutopilot();
    case 'A':
      return session_.toggleAutoLevel();
    case 'P':
      return session_.togglePlane();
    case ' ':
      return session_.toggleEndless();
    case kKeyHome:
      return session_.fit();
    case 'S':
      return session_.saveScreenshot();
    case 'R':
      return session_.toggleRecording();
    case kKeyF1:
      return flip(session_.helpShown);
    case kKeyF10:
      return flip(session_.panelShown);
    case kKeyF11:
      return toggleFullScreen_();
    case kKeyEscape:
      session_.helpShown = false;
      session_.dismissWitness();
      return session_.notices.dismiss();
    default:
      return;
  }
}

void InputHandler::type(int character) {
  if (character == '+' || character == '=') session_.zoomBy(1);
  if (character == '-') session_.zoomBy(-1);
  if (character == '[') session_.stepLevel(-1);
  if (character == ']') session_.stepLevel(1);
}

}  // namespace supertile
