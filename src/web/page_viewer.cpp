#include "web/page_viewer.hpp"

#include <fmt/ranges.h>
#include <imgui.h>

#include <fstream>

#include "base/text.hpp"
#include "platform/web/bridge.hpp"
#include "scene/scene_link.hpp"
#include "substitution/catalogue.hpp"

namespace supertile {
namespace {

using Clock = std::chrono::steady_clock;

Opening openingOf(const std::string& fragment, bool embedded, const Viewport& page) {
  Opening opening;
  std::exception_ptr fault;
  try {
    if (!fragment.empty()) opening = linkedOpening(parseLink(fragment, {{}, page}));
  } catch (const std::exception&) {
    fault = std::current_exception();
  }
  if (!opening.shot.scene.rule) opening = resumedOpening();
  if (!opening.isScene) opening.shot.viewport.size = page.size;
  opening.sizeIsPixels = true;
  opening.fault = fault;
  opening.pictureOnly = embedded;
  return opening;
}

}  // namespace

PageViewer::PageViewer(const std::string& address, const std::string& fragment, bool embedded,
                       Size size, float scale)
    : PageViewer(address, openingOf(fragment, embedded, {size, scale}), size, scale) {}

PageViewer::PageViewer(const std::string& address, const Opening& opening, Size size, float scale)
    : host_(address), canvas_(size, scale), viewer_(opening, canvas_, renderer_, host_) {
  if (!opening.pictureOnly) address_.emplace().adopt(viewer_.session(), opening.fault != nullptr);
}

double PageViewer::turn(bool seen) {
  // Browsers refuse to change their history more often than this.
  constexpr std::chrono::milliseconds kBetweenAddresses{400};
  constexpr double kShortestSleep = 0.001;
  Session& session = viewer_.session();
  if (!seen) {
    viewer_.workWhileHidden();
    return session.exports.working() ? kShortestSleep : -1;
  }
  const Clock::time_point start = Clock::now();
  viewer_.update(canvas_.takeEvents());
  chooseFile();
  if (std::exchange(typing_, ImGui::GetIO().WantTextInput) != ImGui::GetIO().WantTextInput)
    bridge().call<void>("setTyping", typing_);
  if (!viewer_.busy() || start > published_ + kBetweenAddresses) publish();
  if (session.recording()) {
    const std::chrono::duration<double> taken = Clock::now() - start;
    return std::max(0.0, 1.0 / FlightRecorder::kFps - taken.count());
  }
  if (viewer_.busy()) return 0;
  viewer_.rest();
  return session.longestSleep().value_or(-1);
}

/// A tab can be closed at any moment, so this does not wait for the view to rest.
void PageViewer::publish() {
  published_ = Clock::now();
  viewer_.save();
  Session& session = viewer_.session();
  session.notices.attempt([&] {
    if (const auto change = address_ ? address_->follow(session) : std::nullopt)
      bridge().call<void>("setAddress", change->fragment, change->isNewEntry);
  });
}

void PageViewer::chooseFile() {
  Session& session = viewer_.session();
  FileChooser& chooser = session.chooser;
  if (!chooser.shown()) return;
  const FileChooser::Action action = chooser.takeAction();
  if (chooser.saving()) {
    session.notices.attempt([&] { action(chooser.name()); });
    return;
  }
  onChosen_ = action;
  bridge().call<void>("chooseFile", fmt::format("{}", fmt::join(chooser.extensions(), ",")));
}

void PageViewer::followLink(const std::string& fragment) {
  Session& session = viewer_.session();
  session.notices.dismiss();
  const Shot unstated{session.scene(), {canvas_.pixels(), canvas_.contentScale()}};
  const bool opened = !fragment.empty() && session.notices.attempt([&] {
    session.openShot(parseLink(fragment, unstated));
  });
  if (address_) address_->adopt(session, !opened && !fragment.empty());
  canvas_.redraw();
}

void PageViewer::open(const std::string& name, bool chosen) {
  Session& session = viewer_.session();
  session.notices.attempt([&] {
    if (chosen && onChosen_) return onChosen_(name);
    session.open(isBuiltinRule(name) ? "./" + name : name);
  });
  // It would otherwise be downloaded.
  std::filesystem::remove(name);
  canvas_.redraw();
}

void PageViewer::paste(const std::string& text) {
  if (ImGui::GetIO().WantTextInput) return canvas_.paste(text);
  Session& session = viewer_.session();
  session.notices.attempt([&] {
    if (isBuiltinRule(trimmed(text)) || fragmentOfLink(text))
      return session.open(std::string(trimmed(text)));
    constexpr const char* kName = "pasted text";
    std::ofstream(kName, std::ios::binary) << text;
    open(kName, false);
  });
  canvas_.redraw();
}

void PageViewer::tell(const std::string& text, bool isError) {
  Notices& notices = viewer_.session().notices;
  isError ? notices.fail(RunError(text)) : notices.tell(text);
  canvas_.redraw();
}

void PageViewer::restoreContext() {
  viewer_.changeContext([] {});
}

}  // namespace supertile
