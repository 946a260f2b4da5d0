#include "viewer/viewer.hpp"

#include <fmt/format.h>
#include <imgui.h>

#include <cstdlib>
#include <utility>

#include "viewer/overlay/file_dialog.hpp"
#include "viewer/overlay/help.hpp"
#include "viewer/overlay/notice_box.hpp"
#include "viewer/overlay/picture.hpp"
#include "viewer/overlay/tour_card.hpp"
#include "viewer/overlay/witness_marks.hpp"

namespace supertile {
namespace {

/// After a stall, motion slows down rather than leaps.
constexpr double kLongestStepSeconds = 0.25;
/// The first frame after a sleep moves on by one frame of a common screen, not by the sleep.
constexpr double kFirstStepSeconds = 1.0 / 60;

}  // namespace

Viewer::Viewer(const Opening& opening, Window& window, Renderer& renderer, const Host& host)
    : opening_(opening),
      window_(window),
      gui_(window),
      session_(opening.shot, renderer, host),
      input_(session_, [this] { window_.toggleFullScreen(); }),
      saved_(opening, session_) {
  adoptViewport(openingViewport(opening, window_.contentScale()));
  if (const char* file = std::getenv("SUPERTILE_CONTROL_LIST")) controlList_.emplace(file);
  if (const char* file = std::getenv("SUPERTILE_FRAME_LOG")) frameLog_.emplace(file);
  session_.tourOffered = opening.offersTour;
  if (opening.ruleFile) session_.watch(*opening.ruleFile);
  session_.tellNotes(opening.notes);
  if (opening.fault) session_.notices.attempt([&] { std::rethrow_exception(opening.fault); });
}

bool Viewer::update(const std::vector<Event>& events) {
  const bool wasBusy = busy();
  if (session_.reloadIfSaved() || !events.empty() || session_.notices.secondsLeft() == 0.0)
    framesToDraw_ = kSettlingFrames;
  if (session_.waiting()) framesToDraw_ = std::max(framesToDraw_, 1);
  if (!busy()) return false;
  const Clock::time_point now = Clock::now();
  const std::chrono::duration<double> passed = now - std::exchange(lastFrame_, now);
  drawFrame(events, wasBusy ? std::min(kLongestStepSeconds, passed.count()) : kFirstStepSeconds);
  drawnSinceRest_ = true;
  return true;
}

void Viewer::workWhileHidden() {
  session_.exports.work(session_.notices);
  if (!session_.exports.working()) rest();
  framesToDraw_ = kSettlingFrames;
}

void Viewer::rest() {
  // So a crash or a kill loses nothing.
  save();
  // Polling a file or work in the background is no reason to do this again and again.
  if (!session_.waiting() && std::exchange(drawnSinceRest_, false))
    session_.notices.attempt([&] { session_.display.releaseMemory(); });
}

void Viewer::close() {
  save();
  session_.exports.cancel(session_.notices);
  if (session_.recording()) session_.toggleRecording();
}

void Viewer::forgetPictures() {
  session_.display.forgetPicture();
  thumbnails_.clear();
  framesToDraw_ = kSettlingFrames;
}

void Viewer::changeContext(const std::function<void()>& reopen) {
  forgetPictures();
  gui_.changeContext(reopen);
}

void Viewer::adoptViewport(const Viewport& wanted) {
  session_.shot.viewport = resized(wanted, window_.resize(wanted.size));
  contentScale_ = window_.contentScale();
}

void Viewer::followWindow() {
  // All frames of a recording have one size.
  if (session_.recording()) return;
  const float contentScale = window_.contentScale();
  // A scale that comes late must not enlarge what the next launch starts from.
  if (!used_ && contentScale != contentScale_)
    adoptViewport(openingViewport(opening_, contentScale));
  if (const std::optional<Viewport> wanted = std::exchange(session_.wantedViewport, std::nullopt))
    adoptViewport(*wanted);
  Viewport& viewport = session_.shot.viewport;
  viewport.scale =
      std::clamp(viewport.scale * contentScale / std::exchange(contentScale_, contentScale),
                 kLeastScale, kMostScale);
  viewport.size = window_.pixels();
}

void Viewer::handle(const std::vector<Event>& events) {
  const PanelFocus focus{ImGui::GetIO().WantTextInput || gallery_.shown(),
                         ImGui::GetIO().WantCaptureMouse};
  for (const Event& event : events) {
    used_ = used_ || (event.type != Event::Type::Redraw && event.type != Event::Type::Move);
    // With no panel, nothing would show that a recording is on.
    if (opening_.pictureOnly && event.type == Event::Type::Key && event.code == 'R') continue;
    session_.notices.attempt([&] { input_.handle(event, focus); });
  }
}

/// Returns the part of the window that they leave free, in ImGui's units.
Box Viewer::showControls() {
  const ImGuiIO& io = ImGui::GetIO();
  Box free{{}, {io.DisplaySize.x, io.DisplaySize.y}};
  if (!opening_.pictureOnly) {
    panel_.show(session_, free);
    showTour(session_, gallery_, free);
    gallery_.show(session_);
    if (session_.host.sharesFolders()) showFileDialog(session_.chooser, session_.notices);
    showHelp(session_);
  }
  const double pixels = io.DisplayFramebufferScale.y;
  const Box whole = boxOf(session_.shot.viewport.size);
  session_.setFreeArea(
      {free.low * pixels,
       whole.high - (Vec{io.DisplaySize.x, io.DisplaySize.y} - free.high) * pixels});
  return free;
}

void Viewer::drawFrame(const std::vector<Event>& events, double seconds) {
  followWindow();
  gui_.beginFrame(events);
  const bool waited = session_.waiting();
  session_.beginFrame();
  handle(events);
  session_.exports.work(session_.notices);
  const Box free = showControls();
  session_.notices.attempt([&] { session_.advance(seconds); });
  session_.notices.dismissIfExpired(Clock::now());
  showNotice(session_.notices, free);
  const auto picture = session_.display.picture();
  const std::function<void()> backdrop = picture ? showPicture(*picture) : nullptr;
  if (const Witness* witness = session_.witness()) markWitness(*witness, session_.scene(), free);
  panel_.showMarks(session_);
  markTour(session_);
  if (thumbnails_.endFrame()) session_.wakeSoon();

  const bool changing = session_.busy() || Gui::inputWaiting() || waited != session_.waiting();
  framesToDraw_ = changing || ImGui::IsAnyMouseDown() ? kSettlingFrames : framesToDraw_ - 1;
  if (!session_.navigator.moving() && !ImGui::IsAnyMouseDown() && !input_.dragging())
    session_.noteStep();
  gui_.endFrame(backdrop, panel_.opaqueBox());
  if (frameLog_) frameLog_->add(session_.display.refining());
  if (controlList_) session_.notices.attempt([&] { controlList_->endFrame(); });
  window_.setTitle(fmt::format("{}{}, {} - supertile", session_.recording() ? "Recording: " : "",
                               session_.scene().rule->name, session_.scene().seed));
}

}  // namespace supertile
