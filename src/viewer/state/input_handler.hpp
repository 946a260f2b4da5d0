#pragma once

#include <functional>

#include "viewer/state/event.hpp"
#include "viewer/state/session.hpp"

namespace supertile {

/// The input that the panel takes for itself.
struct PanelFocus {
  bool keys = false;
  bool mouse = false;
};

/// Turns the mouse, fingers and keys into actions, unless the panel wants them.
class InputHandler {
 public:
  InputHandler(Session& session, std::function<void()> toggleFullScreen)
      : session_(session), toggleFullScreen_(std::move(toggleFullScreen)) {}

  void handle(const Event& event, PanelFocus panel);
  [[nodiscard]] bool dragging() const { return grabbed_.has_value(); }

 private:
  void pinch(const Event& event);
  void pressKey(const Event& event);
  /// Returns whether the key is one of the tour's. A presenter's remote sends the page keys.
  bool steerTour(const Event& event);
  void toggle(int key);
  void type(int character);

  Session& session_;
  std::function<void()> toggleFullScreen_;
  std::optional<Vec> grabbed_;
};

}  // namespace supertile
