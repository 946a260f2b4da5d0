#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "render/gpu/device.hpp"
#include "viewer/desktop/panel_cache.hpp"
#include "viewer/state/keyboard.hpp"
#include "viewer/window/window.hpp"

struct GLFWwindow;

namespace supertile {

/// A desktop's window and its OpenGL context.
class GlfwWindow : public Window {
 public:
  /// `pixelsAtScale` gives the size for a content scale, which is only a guess until the window is
  /// open. Throws RunError if there is no display or no OpenGL 3.3.
  explicit GlfwWindow(const std::function<Size(float)>& pixelsAtScale);
  GlfwWindow(const GlfwWindow&) = delete;
  GlfwWindow& operator=(const GlfwWindow&) = delete;
  ~GlfwWindow() override;

  [[nodiscard]] const Device& device() const { return device_; }
  [[nodiscard]] bool closing() const;
  /// Minimised, or taken off the screen.
  [[nodiscard]] bool hidden() const;
  [[nodiscard]] Size pixels() const override;
  [[nodiscard]] float contentScale() const override;
  [[nodiscard]] float leastPanelScale() const override { return 1; }
  [[nodiscard]] bool touched() const override { return false; }
  /// More frames a second than this are wasted, and `presentGui` may not hold them back.
  [[nodiscard]] static double highestFps();

  /// What has happened since the last call. Sleeps until something does, for at most `seconds`.
  std::vector<Event> events(std::optional<double> seconds);
  /// Takes those pixels, or the most of their shape that fit the screen.
  Size resize(Size size) override;
  /// Ends that sleep. Any thread may call it.
  static void wake();
  void setTitle(const std::string& title) override;
  void toggleFullScreen() override;
  /// Puts a new window with a new context in its place, as GLFW cannot replace a context alone. All
  /// objects of the old context must be gone. Throws RunError.
  void reopen();

  void attachGui() override;
  void detachGui() override;
  void feedGui(const std::vector<Event>& events) override;
  void presentGui(const Box& opaque) override;

 private:
  /// The size is in screen units.
  void open(Size size);
  void notePlace();
  void listen();
  void awaitScale();
  void present();
  void presentBlank();
  void add(Event event);
  void addKey(int key, int scancode, int action, int modifiers);
  void addCharacter(char32_t character);
  void passOnKeys(const std::vector<Event>& events);

  GLFWwindow* window_ = nullptr;
  Device device_;
  std::vector<Event> events_;
  Keystroke stroke_;  ///< The latest.
  Vec pointer_;
  float scaleShown_ = 1;
  std::string title_;
  Size windowedSize_;
  Point<int> windowedAt_;
  std::vector<int> heldKeys_;
  std::optional<PanelCache> panelCache_;
};

}  // namespace supertile
