#include "viewer/viewer.hpp"

#include <fmt/format.h>
#include <imgui.h>

#include <thread>

#include "viewer/controls.hpp"
#include "viewer/gui.hpp"
#include "viewer/panel.hpp"

namespace supertile {
namespace {

using Clock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;

/// ImGui takes this many frames to finish reacting to an event.
constexpr int kSettlingFrames = 3;
/// Where the display does not hold frames back, this keeps motion from taking a whole core.
constexpr double kHighestFps = 240;

class Viewer {
 public:
  Viewer(const Shot& shot, const std::optional<std::string>& ruleFile)
      : window_(shot.viewport.size),
        gui_(window_),
        session_(shot, window_.device().limits),
        controls_(session_, window_),
        scale_(shot.viewport.scale) {
    if (ruleFile) session_.watch(*ruleFile);
  }

  void run() {
    while (!window_.closing()) {
      const bool wasBusy = busy() && !window_.minimised();
      const std::optional<double> patience =
          window_.minimised() ? std::nullopt : session_.patience();
      const std::vector<Event> events = window_.events(wasBusy ? 0 : patience);
      if (session_.reloadIfSaved() || !events.empty() || session_.waiting() ||
          session_.notices.secondsLeft() == 0.0)
        framesToDraw_ = kSettlingFrames;
      if (window_.minimised() || !busy()) continue;

      const Clock::time_point now = Clock::now();
      drawFrame(events, wasBusy ? std::min(0.25, Seconds(now - lastFrame_).count()) : 1.0 / 60);
      lastFrame_ = now;
      std::this_thread::sleep_until(
          now + Seconds(1 / (session_.recording() ? Session::kRecordingFps : kHighestFps)));
    }
    if (session_.recording()) session_.toggleRecording();
  }

 private:
  [[nodiscard]] bool busy() const {
    return framesToDraw_ > 0 || session_.navigator.moving() || session_.recording() ||
           session_.display.refining();
  }

  void drawFrame(const std::vector<Event>& events, double seconds) {
    // All frames of a recording have one size.
    if (!session_.recording())
      session_.shot.viewport = {window_.pixels(), scale_ * window_.contentScale()};
    gui_.beginFrame(events);
    session_.beginFrame();
    for (const Event& event : events) session_.notices.attempt([&] { controls_.handle(event); });
    const float panelEdge = panel_.show(session_);
    session_.chooser.show(session_.notices);
    showHelp(session_.helpShown);
    session_.notices.attempt([&] { session_.advance(seconds); });
    session_.notices.show(panelEdge);
    session_.display.show();
    panel_.showOverlays(session_, panelEdge);

    const bool changing = session_.navigator.moving() || session_.display.refining();
    framesToDraw_ = changing || ImGui::IsAnyMouseDown() ? kSettlingFrames : framesToDraw_ - 1;
    if (!session_.navigator.moving() && !ImGui::IsAnyMouseDown() && !controls_.dragging())
      session_.history.note(session_.scene());
    Gui::endFrame();
    window_.present();
    window_.setTitle(fmt::format("{}{}, {} - supertile", session_.recording() ? "Recording: " : "",
                                 session_.scene().rule->name, session_.scene().seed));
  }

  Window window_;
  Gui gui_;
  Session session_;
  Controls controls_;
  Panel panel_;
  double scale_;
  int framesToDraw_ = kSettlingFrames;
  Clock::time_point lastFrame_ = Clock::now();
};

}  // namespace

void runViewer(const Shot& shot, const std::optional<std::string>& ruleFile) {
  Viewer(shot, ruleFile).run();
}

}  // namespace supertile
