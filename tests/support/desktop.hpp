#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "support/pictures.hpp"
#include "support/process.hpp"

namespace supertile::testing {

/// Polls until the condition holds, for at most half a minute. Returns whether it did.
bool eventually(const std::function<bool()>& condition);

/// What `render` draws with these options at the size of the window.
Image rendered(const std::string& options);

/// As the program lists it under SUPERTILE_CONTROL_LIST.
struct Control {
  Box box;
  bool hovered = false;
};

/// The real program on an X server of its own, with its working and XDG folders in `folder`.
class Desktop {
 public:
  explicit Desktop(Size screen = {1280, 720});

  /// Without one, no window can be minimised.
  void startWindowManager();
  /// Fills the screen with a Wayland compositor, on which the program opens from then on.
  void startWeston(int scale);

  /// Starts the program, and waits for its window.
  void launch(const Words& arguments);
  /// Sends xdotool commands, and waits until the program has finished reacting.
  void act(const std::string& commands) const;
  /// Where the control of that name is on screen just now, in pixels. Of several, the topmost.
  [[nodiscard]] std::optional<Control> find(std::string_view name) const;
  /// Waits for it to be on screen, and returns whether it came.
  [[nodiscard]] bool shows(std::string_view name) const;
  /// Clicks on it, the share `across` of the way from its left edge, and waits as `act` does.
  void click(std::string_view name, double across = 0.5) const;
  /// The same without the wait, for a program that stays busy.
  void press(std::string_view name, double across = 0.5) const;
  /// Replaces the text of a field, and presses Enter.
  void enter(std::string_view field, const std::string& text) const;
  /// Sends commands without waiting.
  void send(const std::string& commands) const;
  /// Waits until the program uses no CPU time.
  void settle() const;
  /// Presses S, and returns the path of the new file.
  std::string saveScreenshot();
  Image screenshot() { return readPng(saveScreenshot()); }
  /// What is on the screen, panel included.
  [[nodiscard]] Image grab() const;
  [[nodiscard]] Outcome runHere(const Words& command) const;
  [[nodiscard]] std::unique_ptr<Process> startHere(const Words& command) const;
  [[nodiscard]] Process& program() const { return *program_; }

  Folder folder;
  std::filesystem::path workingFolder = folder.path();
  Words variables;  ///< More of the environment, each as NAME=VALUE.

 private:
  [[nodiscard]] Words environment() const;
  [[nodiscard]] std::string cpuTicks() const;

  Size screen_;
  Process server_;
  std::unique_ptr<Process> manager_;
  std::unique_ptr<Process> program_;
  bool onWayland_ = false;
  int screenshots_ = 0;
};

/// How many pixels on screen have the red in which faults and witnesses are marked.
int markedPixels(const Desktop& desktop);

}  // namespace supertile::testing
