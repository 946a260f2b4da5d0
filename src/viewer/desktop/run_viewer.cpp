#include "viewer/desktop/run_viewer.hpp"

#include <thread>
#include <utility>

#include "platform/process/stop_watcher.hpp"
#include "viewer/desktop/glfw_window.hpp"
#include "viewer/viewer.hpp"

namespace supertile {
namespace {

class DesktopViewer {
 public:
  DesktopViewer(const Opening& opening, RendererChoice choice)
      : window_([&](float scale) { return openingViewport(opening, scale).size; }),
        renderer_(openWindowRenderer(window_.device(), choice,
                                     [this](const std::string& notice) { handOver_ = notice; })),
        viewer_(opening, window_, *renderer_, desktopHost()) {}

  void run(const StopSignals& signals) {
    const StopWatcher watcher(signals, GlfwWindow::wake);
    try {
      while (!window_.closing() && !watcher.stopped()) turn();
    } catch (const RunError&) {
      viewer_.close();
      throw;
    }
    viewer_.close();
  }

 private:
  void turn() {
    Session& session = viewer_.session();
    if (!viewer_.busy()) viewer_.rest();
    followDriver();
    if (window_.hidden()) {
      // Nobody would see a frame, and a driver may hold it back.
      viewer_.workWhileHidden();
      window_.events(session.exports.working() ? std::optional(0.0) : std::nullopt);
      return;
    }
    const std::vector<Event> events = window_.events(viewer_.busy() ? 0 : session.longestSleep());
    const auto start = std::chrono::steady_clock::now();
    if (window_.hidden() || !viewer_.update(events)) return;
    framesSinceReopening_ = std::min(framesSinceReopening_ + 1, Viewer::kSettlingFrames);
    const double fps = session.recording() ? FlightRecorder::kFps : GlfwWindow::highestFps();
    std::this_thread::sleep_until(start + std::chrono::duration<double>(1 / fps));
  }

  /// After a failure of the driver, nothing that it drew can be trusted. After a reset of the card,
  /// the window itself has to be replaced, whichever renderer draws.
  void followDriver() {
    if (window_.device().lost()) {
      // A driver that loses every new context would otherwise have windows open without end.
      if (std::exchange(framesSinceReopening_, 0) < Viewer::kSettlingFrames)
        throw RunError(
            "the graphics driver keeps losing the window's OpenGL context. Draw to a file instead: "
            "supertile render SOURCE --renderer cpu -o picture.png");
      renderer_->loseContext();
      viewer_.changeContext([&] { window_.reopen(); });
    }
    if (!handOver_) return;
    viewer_.forgetPictures();
    viewer_.session().notices.tell("Warning: " + *std::exchange(handOver_, std::nullopt));
  }

  GlfwWindow window_;
  std::optional<std::string> handOver_;  ///< The renderer's notice, until the user has been told.
  std::unique_ptr<Renderer> renderer_;
  Viewer viewer_;
  int framesSinceReopening_ = Viewer::kSettlingFrames;  ///< It stops counting there.
};

}  // namespace

void runViewer(const Opening& opening, RendererChoice choice) {
  const StopSignals signals;
  DesktopViewer(opening, choice).run(signals);
}

}  // namespace supertile
