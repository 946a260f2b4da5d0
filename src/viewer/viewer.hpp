#pragma once

#include <chrono>

#include "viewer/panel/panel.hpp"
#include "viewer/state/files/saved_work.hpp"
#include "viewer/state/frame_log.hpp"
#include "viewer/state/input_handler.hpp"
#include "viewer/state/opening.hpp"
#include "viewer/widgets/control_list.hpp"
#include "viewer/window/gui.hpp"

namespace supertile {

/// The picture, the panel and all that is laid over them, on a desktop or in a browser. Whoever
/// owns the window waits for events, and hands them to `update`.
class Viewer {
 public:
  /// ImGui takes this many frames to finish reacting to an event.
  static constexpr int kSettlingFrames = 4;

  /// All but the opening must outlive it.
  Viewer(const Opening& opening, Window& window, Renderer& renderer, const Host& host);

  Session& session() { return session_; }
  /// Whether the next frame is wanted at once. Otherwise it may sleep for `Session::longestSleep`.
  [[nodiscard]] bool busy() const { return framesToDraw_ > 0 || session_.busy(); }
  /// Draws a frame if one is due, and returns whether it was.
  bool update(const std::vector<Event>& events);
  /// In place of that for a window which nobody sees: only an export goes on.
  void workWhileHidden();
  /// To be called before it sleeps.
  void rest();
  /// Keeps the user's work for the next start.
  void save() { saved_.keep(session_); }
  void close();

  /// Has all of the picture drawn anew, when what was drawn cannot be trusted.
  void forgetPictures();
  /// The same, and `reopen` puts a new OpenGL context in place of a lost one.
  void changeContext(const std::function<void()>& reopen);

 private:
  using Clock = std::chrono::steady_clock;

  void adoptViewport(const Viewport& wanted);
  void followWindow();
  void handle(const std::vector<Event>& events);
  Box showControls();
  void drawFrame(const std::vector<Event>& events, double seconds);

  Opening opening_;
  Window& window_;
  Gui gui_;
  std::optional<ControlList> controlList_;
  std::optional<FrameLog> frameLog_;
  Session session_;
  InputHandler input_;
  Thumbnails thumbnails_;
  GalleryDialog gallery_{thumbnails_};
  Panel panel_{thumbnails_, gallery_};
  SavedWork saved_;
  float contentScale_ = 1;  ///< That for which the shot's scale is right.
  bool used_ = false;       ///< Whether the user has done anything in the window.
  bool drawnSinceRest_ = false;
  int framesToDraw_ = kSettlingFrames;
  Clock::time_point lastFrame_ = Clock::now();
};

}  // namespace supertile
