#include "viewer/state/session.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/text_file.hpp"
#include "curve/approximant.hpp"
#include "output/png/png_writer.hpp"
#include "output/source.hpp"
#include "scene/framing.hpp"
#include "scene/palette.hpp"
#include "substitution/catalogue.hpp"
#include "substitution/import/import.hpp"
#include "substitution/validation.hpp"

namespace supertile {

Session::Session(const Shot& first, Renderer& windowRenderer, const Host& where)
    : shot(first), renderer(windowRenderer), host(where), display(renderer), history_(work()) {
  amend([&] { noticeFit(first.viewport); });
}

LevelBlend Session::levels() {
  Scene settled = scene();
  settled.tileSize = settler_.tileSize(model(), scene());
  const LevelBlend blend = chooseLevel(model(), settled, shot.viewport, shownLevel_);
  shownLevel_ = blend.nearest();
  return blend;
}

Shot Session::shotOnScreen() {
  Shot shown = shot;
  const LevelBlend blend = levels();
  shown.scene.tileSize = settler_.tileSize(model(), scene());
  if (blend != chooseLevel(model(), shown.scene, shot.viewport)) shown.scene.level = blend.level;
  return shown;
}

Shot Session::withNoPanel(Shot shown) {
  if (fit_ && fit_->holdsFor(shown.scene))
    ClearFit(*fit_).place(display.model(shown.scene), shown, boxOf(shown.viewport.size));
  return shown;
}

Shot Session::shotToSave(std::optional<Size> size) {
  Shot saved = shotOnScreen();
  if (size) saved.viewport = resized(saved.viewport, *size);
  return withNoPanel(saved);
}

Shot Session::shotToResume() {
  if (!tour_) return withNoPanel(shot);
  // The model of another rule would take the place of the tour's.
  Shot kept = shot;
  tour_->leave(kept);
  return kept.scene.rule == scene().rule ? withNoPanel(kept) : kept;
}

void Session::changeSeed(Scene next) {
  scene() = std::move(next);
  scene().level.reset();
  scene().until = 1;
  fit();
}

void Session::open(const std::string& source) {
  // Watched even if it is faulty now, so that the picture follows once it is mended.
  std::error_code ignored;
  watch_.reset();
  if (std::filesystem::is_regular_file(source, ignored)) watch(source);
  const Source opened = readSource(source, shot.viewport.size);
  notices.dismiss();
  if (opened.isScene) {
    leaveTour();
    if (!opened.keys.empty())
      storyboard.setKeys(std::make_shared<const KeyframeTracks>(opened.keys));
    return openShot(opened.shot);
  }
  showRule(opened.shot.scene.rule);
  tellNotes(opened.notes);
}

void Session::tellNotes(std::vector<std::string> notes) {
  if (notes.empty()) return;
  // This notice replaces the one on rounded decimals, so it repeats that.
  if (const auto rounding = roundingNotice(*scene().rule)) notes.push_back(*rounding);
  notices.tell(fmt::format("{}", fmt::join(notes, "\n")));
}

void Session::openRule(std::shared_ptr<const Rule> rule) {
  watch_.reset();
  showRule(std::move(rule));
}

void Session::showRule(std::shared_ptr<const Rule> rule) {
  Scene next = scene();
  next.rule = std::move(rule);
  supertile::chooseSeed(next, next.rule->defaultSeed);
  changeSeed(next);
  if (const auto notice = roundingNotice(*next.rule)) notices.tell(*notice);
}

void Session::stopMoving() {
  navigator.halt();
  navigator.endless = false;
  storyboard.pause();
  shownLevel_.reset();
}

void Session::openScene(const Shot& next) {
  leaveTour();
  watch_.reset();
  stopMoving();
  edgeBeforeTiles_.reset();
  scene() = next.scene;
  noticeFit(next.viewport);
}

void Session::openShot(const Shot& next) {
  wantedViewport = next.viewport;
  shot.viewport.dpi = next.viewport.dpi;
  openScene(next);
}

void Session::watch(const std::filesystem::path& ruleFile) {
  if (host.sharesFolders()) watch_.emplace(ruleFile);
}

bool Session::reloadIfSaved() {
  if (!watch_ || !watch_->changed()) return false;
  const std::string path = watch_->path().string();
  notices.attempt([&] {
    if (scene().rule->origin != path) return open(path);
    const OpenedRule opened = openRuleText(readTextFile(path), path);
    replaceRule(scene(), opened.rule);
    notices.tell(roundingNotice(*scene().rule).value_or("Reloaded " + path));
    tellNotes(opened.notes);
  });
  return true;
}

void Session::saveRule(const std::filesystem::path& path) {
  saveText(path, Content::Rule, scene().rule->text);
  scene().rule = loadRule(path.string());
  watch(path);
  notices.tell("Saved " + path.string());
}

std::optional<double> Session::longestSleep() const {
  // Often enough for another thread's progress to look smooth.
  constexpr double kPollSeconds = 0.05;
  if (waiting_) return kPollSeconds;
  const std::optional<double> notice = notices.secondsLeft();
  return watch_ ? std::min(notice.value_or(FileWatch::kInterval), FileWatch::kInterval) : notice;
}

void Session::chooseSeed(const std::string& name) {
  if (scene().plane()) scene().level.reset();
  supertile::chooseSeed(scene(), name);
  fit();
}

void Session::togglePlane() {
  Scene next = scene();
  if (next.plane()) {
    next.anchor.clear();
  } else {
    enterPlane(model(), next);
  }
  changeSeed(next);
}

void Session::chooseMode(Mode mode) {
  Scene& own = scene();
  if (own.mode == mode) return;
  const std::optional<Color> edge = std::exchange(edgeBeforeTiles_, std::nullopt);
  if (edge && own.mode == Mode::Tiles) {
    own.outlines = false;
    own.outlineColor = *edge;
  }
  if (mode == Mode::Tiles && !own.outlines) {
    edgeBeforeTiles_ = own.outlineColor;
    outlineTiles(own);
  }
  own.mode = mode;
}

void Session::toggleNumbers() {
  constexpr long kMostNumbered = 100;
  constexpr double kNumberedLineWidth = 2.5;
  Scene& own = scene();
  own.numbers = own.arrows = !own.numbers || own.plane();
  if (!own.numbers) return;
  const int deepest =
      std::max(1, deepestLevelWithin(model().geometry(), own.seedIndex(), kMostNumbered));
  if (!own.plane() && levels().nearest() <= deepest) return;
  navigator.endless = false;
  own.anchor.clear();
  own.level = deepest;
  own.levelFade = 0;
  own.outlines = true;
  if (own.mode == Mode::Fill) own.mode = Mode::Line;
  own.lineWidth = std::max(own.lineWidth, kNumberedLineWidth);
  fit();
}

void Session::toggleLine() { chooseMode(scene().mode == Mode::Fill ? Mode::Line : Mode::Fill); }

void Session::toggleAutoLevel() {
  scene().levelFade = 0;
  scene().level = scene().level ? std::nullopt : std::optional(levels().nearest());
}

void Session::stepLevel(int by) {
  scene().levelFade = 0;
  scene().level = std::clamp(levels().nearest() + by, scene().plane() ? -kMaxLevel : 0, kMaxLevel);
}

void Session::zoomBy(double notches) {
  const Box whole = boxOf(shot.viewport.size);
  const Vec away =
      scene().plane() ? Vec{} : (freeArea().middle() - whole.middle()) / whole.size().y;
  navigator.zoom(scene().camera, notches, unturned(scene(), {away.x, -away.y}));
}

void Session::turnBy(double degrees) {
  // It is not wrapped round, so that keyframes turn the way that the user did.
  scene().rotation = std::clamp(scene().rotation + degrees, -kMaxRotation, kMaxRotation);
}

void Session::toggleShade() {
  scene().shade = scene().shade == Shade::Flat ? Shade::Branches : Shade::Flat;
}

void Session::toggleAutopilot() {
  const bool starts = !autopilot_;
  autopilot_ = starts ? std::optional(Autopilot()) : std::nullopt;
  if (starts) navigator.inwards = true;
  if (navigator.endless != starts) toggleEndless();
}

void Session::fly(double seconds) {
  if (!navigator.endless) autopilot_.reset();
  if (!autopilot_ || !navigator.inwards) return;
  navigator.stopSteering();
  autopilot_->fly(shot, navigator.doublingsPerSecond * seconds,
                  [&] { return display.shading(shot, levels()); });
}

void Session::toggleEndless() {
  navigator.endless = !navigator.endless;
  // At a fixed level the curve would soon leave the view.
  if (navigator.endless) scene().level.reset();
}

void Session::fit() {
  navigator.halt();
  shownLevel_.reset();
  if (tour_) return tour_->goTo(tour_->step());
  if (fit_) scene().tileSize = fit_->ownTileSize(scene());
  scene().camera = fittedCamera(model(), scene(), shot.viewport);
  settleTileSize(model(), scene(), shot.viewport);
  fit_.reset();
  if (!scene().plane()) fit_.emplace(shot).place(model(), shot, freeArea());
}

void Session::noticeFit(const Viewport& madeFor) {
  fit_.reset();
  if (!scene().plane() && scene().camera == fittedCamera(model(), scene(), madeFor))
    fit_.emplace(Shot{scene(), madeFor});
}

void Session::setFreeArea(const Box& pixels) {
  free_ = pixels;
  if (fit_ && !tour_ && !recording() && !navigator.moving() && fit_->holdsFor(scene()) &&
      !fit_->isPlacedFor(shot.viewport.size, pixels))
    amend([&] { fit_->place(model(), shot, pixels); });
}

void Session::goTo(Witness witness) {
  // A view in motion is no step yet, and undo must come back to it.
  noteStep();
  stopMoving();
  showWitness(witness, shot, freeArea());
  witness_ = std::move(witness);
}

const Witness* Session::witness() {
  if (witness_ && !witness_->belongsTo(scene())) dismissWitness();
  return witness_ ? &*witness_ : nullptr;
}

void Session::noteStep() {
  if (!tour_ && !storyboard.playing()) history_.note(work());
}

void Session::amend(const std::function<void()>& change) {
  const Work before = work();
  change();
  history_.amend(before, work());
}

void Session::restore(const Work& earlier) {
  scene() = earlier.scene;
  fit_ = earlier.fit;
  drawn = earlier.drawn;
  storyboard.setKeys(earlier.keys);
}

void Session::undo() {
  if (tour_) return leaveTour();
  dismissWitness();
  stopMoving();
  Work state = work();
  history_.undo(state);
  restore(state);
}

void Session::redo() {
  if (tour_) return;
  navigator.halt();
  Work state = work();
  history_.redo(state);
  restore(state);
}

void Session::showTourStep(int step) {
  if (step >= Tour::kSteps) return leaveTour();
  stopMoving();
  dismissWitness();
  helpShown = tourOffered = false;
  if (!tour_) {
    noteStep();
    tour_.emplace(shot);
  }
  tour_->goTo(step);
}

void Session::leaveTour() {
  if (!tour_) return;
  stopMoving();
  tour_->leave(shot);
  tour_.reset();
}

void Session::saveScreenshot() {
  Image image;
  const Shot saved = shotToSave();
  display.capture(saved, chooseLevel(model(), saved.scene, saved.viewport), image);
  int number = 0;
  OutputFile file = OutputFile::numbered("supertile", ".png", number);
  const std::string path = file.name();
  writePng(std::move(file), image, saved);
  notices.tell("Saved " + (host.sharesFolders() ? std::filesystem::absolute(path).string() : path));
}

void Session::toggleRecording() {
  if (const std::unique_ptr<FlightRecorder> ending = std::move(recorder_))
    return notices.tell(ending->finish());
  recorder_ = std::make_unique<FlightRecorder>(host, shot.viewport.size);
}

void Session::advance(double seconds) {
  if (recording() && !recorder_->ready()) return;
  if (recording()) seconds = 1.0 / FlightRecorder::kFps;
  if (const std::optional<Scene> preview = storyboard.advance(seconds)) {
    navigator.halt();
    navigator.endless = false;
    shownLevel_.reset();
    scene() = *preview;
    previewed_ = preview->camera;
  }
  if (tour_) tour_->advance(model(), shot, freeArea(), seconds);
  fly(seconds);
  navigator.advance(model(), scene(), seconds);
  settler_.advance(model(), shot, navigator.zooming() || previewed_ == scene().camera, seconds);
  if (!recording()) return display.update(shot, levels());
  try {
    display.capture(shot, levels(), recorder_->next());
    recorder_->add(shotOnScreen());
  } catch (const std::exception&) {
    // A failure ends the recording, and keeps the frames and the flight so far.
    notices.attempt([&] { toggleRecording(); });
    throw;
  }
}

}  // namespace supertile
