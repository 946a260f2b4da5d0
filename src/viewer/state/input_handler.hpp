#pragma once

#include "viewer/state/session.hpp"
#include "viewer/window/window.hpp"

namespace supertile {

/// Turns the mouse and keys into actions, unless the panel wants them.
class InputHandler {
 public:
  InputHandler(Session& session, Window& window) : session_(session), window_(window) {}

  /// Call it between Gui::beginFrame and Gui::endFrame.
  void handle(const Event& event);
  [[nodiscard]] bool dragging() const { return grabbed_.has_value(); }

 private:
  void pressKey(const Event& event);
  void toggle(int key);
  void type(int character);

  Session& session_;
  Window& window_;
  std::optional<Vec> grabbed_;
};

/// The table of keys that F1 opens.
void showHelp(bool& shown);

}  // namespace supertile
