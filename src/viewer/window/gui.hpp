#pragma once

#include <functional>
#include <span>

#include "base/resource.hpp"
#include "viewer/widgets/undo_guard.hpp"
#include "viewer/window/window.hpp"

namespace supertile {

std::span<const Resource> embeddedFonts();

/// Dear ImGui's context, font and style, which follow the window's content scale.
class Gui {
 public:
  explicit Gui(Window& window);
  Gui(const Gui&) = delete;
  Gui& operator=(const Gui&) = delete;
  ~Gui();

  /// `events` are those since the last frame.
  void beginFrame(const std::vector<Event>& events);
  /// `backdrop`, if set, draws all of the window first. `panel` is what the panel hides of that.
  void endFrame(const std::function<void()>& backdrop, const Box& panel);
  /// Whether ImGui has put input off to later frames, as it does with quick typing.
  static bool inputWaiting();
  /// Moves to the OpenGL context that `reopen` puts in place of a lost one. The panel keeps its
  /// state.
  void changeContext(const std::function<void()>& reopen);

 private:
  Window& window_;
  widgets::UndoGuard undoGuard_;
  float scale_ = 0;
  bool attached_ = true;
};

}  // namespace supertile
