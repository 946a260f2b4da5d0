#pragma once

#include "curve/drawn/generator.hpp"
#include "output/film/autopilot.hpp"
#include "viewer/state/check/witness.hpp"
#include "viewer/state/clear_fit.hpp"
#include "viewer/state/display.hpp"
#include "viewer/state/editing/storyboard.hpp"
#include "viewer/state/files/file_chooser.hpp"
#include "viewer/state/files/file_watch.hpp"
#include "viewer/state/files/flight_recorder.hpp"
#include "viewer/state/history.hpp"
#include "viewer/state/host.hpp"
#include "viewer/state/jobs/export_runner.hpp"
#include "viewer/state/level_settler.hpp"
#include "viewer/state/navigator.hpp"
#include "viewer/state/notices.hpp"
#include "viewer/state/tour.hpp"

namespace supertile {

/// The curve editor's generator.
struct Drawn {
  Generator generator;
  std::shared_ptr<const Rule> rule;  ///< The scene's, when the editor was last open.

  bool operator==(const Drawn&) const = default;
};

/// The scene in the window and what the user can do to it. Keys and the panel both act through
/// this.
class Session {
 public:
  Session(const Shot& first, Renderer& windowRenderer, const Host& where = desktopHost());

  Scene& scene() { return shot.scene; }
  const Model& model() { return display.model(shot.scene); }
  /// The levels on screen.
  LevelBlend levels();
  /// The shot, with its level fixed if hysteresis holds another than it would choose, or with the
  /// tile size at which a growing curve has settled.
  Shot shotOnScreen();
  /// The same for a picture with no panel over it, which a view of the whole seed fills. At another
  /// size, lines and tiles are enlarged to keep its look.
  Shot shotToSave(std::optional<Size> size = std::nullopt);
  /// What the next start is to show. A tour is no part of it.
  Shot shotToResume();

  /// Switches to any SOURCE. A rule keeps the present look.
  void open(const std::string& source);
  /// The same for a rule that is in no file.
  void openRule(std::shared_ptr<const Rule> rule);
  /// Shows what the import of the present rule guessed or left out, if anything.
  void tellNotes(std::vector<std::string> notes);
  /// A view of the whole seed is fitted to the window, if it was made for another size.
  void openScene(const Shot& next);
  /// The same, and the window takes on its size if it can.
  void openShot(const Shot& next);
  /// Reloads the rule whenever this file is saved.
  void watch(const std::filesystem::path& ruleFile);
  /// Returns whether the watched file has changed. A faulty one leaves the picture as it was.
  bool reloadIfSaved();
  void saveRule(const std::filesystem::path& path);
  void chooseSeed(const std::string& name);
  void togglePlane();
  /// Tiles are outlined, since those of one colour could not be told apart.
  void chooseMode(Mode mode);
  /// Numbers and arrows, with a seed and a level at which they can be read.
  void toggleNumbers();
  void toggleLine();
  void toggleAutoLevel();
  void stepLevel(int by);
  /// About the middle of the free area, or of the window if a plane set is centred there.
  void zoomBy(double notches);
  void turnBy(double degrees);
  void toggleShade();
  void toggleEndless();
  /// It flies the endless zoom in, and ends with that.
  void toggleAutopilot();
  [[nodiscard]] bool onAutopilot() const { return autopilot_.has_value(); }
  /// Shows the whole seed in the free area, or a plane set's origin.
  void fit();
  /// The part of the window, in pixels, that no panel hides. A fitted view follows it.
  void setFreeArea(const Box& pixels);
  [[nodiscard]] Box freeArea() const { return free_.value_or(boxOf(shot.viewport.size)); }
  /// Goes to it as one step of the history.
  void goTo(Witness witness);
  /// The witness to mark over the picture, until the user undoes, dismisses or leaves it. Or null.
  const Witness* witness();
  void dismissWitness() { witness_.reset(); }
  /// Makes what the user has done since the last step another.
  void noteStep();
  /// Makes a change that follows from the last step a part of it.
  void amend(const std::function<void()>& change);
  /// How many steps have been made, undone or redone.
  [[nodiscard]] std::size_t steps() const { return history_.moves(); }
  /// Whether the user has done something that is not a step yet.
  [[nodiscard]] bool midStep() const { return work() != history_.present(); }
  void undo();
  void redo();

  /// Starts the tour if need be. The step after the last ends it.
  void showTourStep(int step);
  void leaveTour();
  /// Null unless it is on.
  [[nodiscard]] const Tour* tour() const { return tour_ ? &*tour_ : nullptr; }

  void saveScreenshot();
  void toggleRecording();
  [[nodiscard]] bool recording() const { return recorder_ != nullptr; }
  [[nodiscard]] int framesRecorded() const { return recorder_ ? recorder_->frames() : 0; }

  /// Moves the camera on and draws. While recording, each call is one frame of the recording.
  void advance(double seconds);

  /// Asks for another frame in a moment, for something that another thread is working on.
  void wakeSoon() { waiting_ = true; }
  [[nodiscard]] bool waiting() const { return waiting_; }
  /// Whether the next frame is wanted at once.
  [[nodiscard]] bool busy() const {
    return exports.working() || navigator.moving() || settler_.moving() || recording() ||
           display.refining() || storyboard.playing() || (tour_ && tour_->playing());
  }
  void beginFrame() { waiting_ = false; }
  /// How long the window may sleep if nothing happens. Absent for as long as it likes.
  [[nodiscard]] std::optional<double> longestSleep() const;

  Shot shot;
  Renderer& renderer;
  const Host& host;
  Storyboard storyboard;
  Drawn drawn;
  std::string typedLSystem = "Angle 3\nAxiom F\nF=F+F-F";
  /// That of a scene that was just opened, for the window to take on.
  std::optional<Viewport> wantedViewport;
  FileChooser chooser;
  ExportRunner exports;
  Display display;
  Navigator navigator;
  Notices notices;
  bool panelShown = true;
  bool helpShown = false;
  bool tourOffered = false;
  bool statisticsShown = false;

 private:
  /// All that undo brings back.
  struct Work {
    Scene scene;
    std::optional<ClearFit> fit;
    Drawn drawn;
    Storyboard::Keys keys;

    bool operator==(const Work&) const = default;
  };

  [[nodiscard]] Work work() const { return {shot.scene, fit_, drawn, storyboard.keys()}; }
  void restore(const Work& earlier);
  Shot withNoPanel(Shot shown);
  void stopMoving();
  void noticeFit(const Viewport& madeFor);
  void showRule(std::shared_ptr<const Rule> rule);
  void changeSeed(Scene next);
  void fly(double seconds);

  std::optional<Box> free_;
  std::optional<ClearFit> fit_;
  History<Work> history_;
  std::optional<Tour> tour_;
  std::optional<Camera> previewed_;  ///< Of the film's last preview, whose curve must not settle.
  /// Set if the outlines came with the tiles view, and go with it.
  std::optional<Color> edgeBeforeTiles_;
  LevelSettler settler_;
  std::optional<Autopilot> autopilot_;
  std::optional<int> shownLevel_;
  std::optional<Witness> witness_;
  std::optional<FileWatch> watch_;
  bool waiting_ = false;
  std::unique_ptr<FlightRecorder> recorder_;
};

}  // namespace supertile
