#pragma once

#include <functional>
#include <span>

#include "base/resource.hpp"
#include "viewer/desktop/glfw_window.hpp"
#include "viewer/desktop/panel_cache.hpp"
#include "viewer/widgets/undo_guard.hpp"

namespace supertile {

std::span<const Resource> embeddedFonts();

/// Dear ImGui's context, font and style, which follow the window's content scale.
class Gui {
 public:
  explicit Gui(const Window& window);
  Gui(const Gui&) = delete;
  Gui& operator=(const Gui&) = delete;
  ~Gui();

  /// `events` are those since the last frame.
  void beginFrame(const std::vector<Event>& events);
  /// `backdrop`, if set, draws all of the window first. `panel` is what the panel hides of that.
  void endFrame(const std::function<void()>& backdrop, const Box& panel);
  /// Whether ImGui has put input off to later frames, as it does with quick typing.
  static bool inputWaiting();
  /// Moves to the window that `reopen` puts in place of the present one. The panel keeps its state.
  void changeWindow(const std::function<void()>& reopen);

 private:
  void attach();
  void detach();
  void passOnKeys(const std::vector<Event>& events);

  const Window& window_;
  std::vector<int> heldKeys_;
  widgets::UndoGuard undoGuard_;
  float scale_ = 0;
  bool attached_ = false;
  std::optional<PanelCache> panelCache_;
};

}  // namespace supertile
