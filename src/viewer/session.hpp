#pragma once

#include "output/encoder.hpp"
#include "viewer/display.hpp"
#include "viewer/history.hpp"
#include "viewer/navigator.hpp"
#include "viewer/notices.hpp"

namespace supertile {

/// The scene in the window and what the user can do to it. Keys and the panel both act through
/// this.
class Session {
 public:
  static constexpr int kRecordingFps = 30;

  Session(const Shot& first, const Limits& limits)
      : shot(first), display(limits), history(first.scene) {}

  Scene& scene() { return shot.scene; }
  const Model& model() { return display.model(shot.scene); }
  /// The levels on screen.
  LevelBlend levels();

  /// Switches to a built-in rule or a rule file, and keeps the look.
  void open(const std::string& source);
  void chooseSeed(const std::string& name);
  void togglePlane();
  void toggleLine();
  void toggleAutoLevel();
  void stepLevel(int by);
  void toggleEndless();
  void fit();
  void undo();
  void redo();

  void saveScreenshot();
  void toggleRecording();
  [[nodiscard]] bool recording() const { return recorder_ != nullptr; }
  [[nodiscard]] int framesRecorded() const { return framesRecorded_; }

  /// Moves the camera on and draws. While recording, each call is one frame of the recording.
  void advance(double seconds);

  Shot shot;
  Display display;
  Navigator navigator;
  History history;
  Notices notices;
  bool panelShown = true;
  bool helpShown = false;

 private:
  void changeSubject(Scene next);

  std::optional<int> shownLevel_;
  std::unique_ptr<Encoder> recorder_;
  std::filesystem::path recordingFolder_;
  int framesRecorded_ = 0;
};

}  // namespace supertile
