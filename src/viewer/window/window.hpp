#pragma once

#include <functional>
#include <string>
#include <vector>

#include "scene/camera.hpp"
#include "viewer/state/event.hpp"

namespace supertile {

/// Where the viewer shows itself: a desktop's window or a page's canvas, with an OpenGL context
/// that is current.
class Window {
 public:
  Window() = default;
  Window(const Window&) = delete;
  Window& operator=(const Window&) = delete;
  virtual ~Window() = default;

  [[nodiscard]] virtual Size pixels() const = 0;
  [[nodiscard]] virtual float contentScale() const = 0;
  /// The panel shrinks to fit a small window, but not below this content scale.
  [[nodiscard]] virtual float leastPanelScale() const = 0;
  /// Whether its controls are for fingers.
  [[nodiscard]] virtual bool touched() const = 0;
  /// Takes those pixels, or as near as it can. Returns the size taken.
  virtual Size resize(Size size) = 0;
  virtual void setTitle(const std::string& title) = 0;
  virtual void toggleFullScreen() = 0;

  // Dear ImGui's backends. Its context must be there.

  virtual void attachGui() = 0;
  virtual void detachGui() = 0;
  /// Tells it of the size, the time and the input. `events` are those since the last frame.
  virtual void feedGui(const std::vector<Event>& events) = 0;
  /// Draws what it has rendered, and shows the frame. It covers all of `opaque`, in pixels.
  virtual void presentGui(const Box& opaque) = 0;
};

}  // namespace supertile
