#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "render/gpu/device.hpp"
#include "scene/camera.hpp"
#include "viewer/state/event.hpp"
#include "viewer/state/keyboard.hpp"

struct GLFWwindow;

namespace supertile {

/// The window and its OpenGL context.
class Window {
 public:
  /// `pixelsAtScale` gives the size for a content scale, which is only a guess until the window is
  /// open. Throws RunError if there is no display or no OpenGL 3.3.
  explicit Window(const std::function<Size(float)>& pixelsAtScale);
  Window(const Window&) = delete;
  Window& operator=(const Window&) = delete;
  ~Window();

  [[nodiscard]] GLFWwindow* handle() const { return window_; }
  [[nodiscard]] const Device& device() const { return device_; }
  [[nodiscard]] bool closing() const;
  /// Minimised, or taken off the screen.
  [[nodiscard]] bool hidden() const;
  [[nodiscard]] Size pixels() const;
  [[nodiscard]] float contentScale() const;
  /// More frames a second than this are wasted, and `present` may not hold them back.
  [[nodiscard]] static double highestFps();

  /// What has happened since the last call. Sleeps until something does, for at most `seconds`.
  std::vector<Event> events(std::optional<double> seconds);
  /// Takes those pixels, or the most of their shape that fit the screen. Returns the size taken.
  Size resize(Size size);
  /// Ends that sleep. Any thread may call it.
  static void wake();
  void present();
  void setTitle(const std::string& title);
  void toggleFullScreen();
  /// Puts a new window with a new context in its place, as GLFW cannot replace a context alone. All
  /// objects of the old context must be gone. Throws RunError.
  void reopen();

 private:
  /// The size is in screen units.
  void open(Size size);
  void notePlace();
  void listen();
  void awaitScale();
  void presentBlank();
  void add(Event event);
  void addKey(int key, int scancode, int action, int modifiers);
  void addCharacter(char32_t character);

  GLFWwindow* window_ = nullptr;
  Device device_;
  std::vector<Event> events_;
  Keystroke stroke_;  ///< The latest.
  Vec pointer_;
  float scaleShown_ = 1;
  std::string title_;
  Size windowedSize_;
  Point<int> windowedAt_;
};

}  // namespace supertile
