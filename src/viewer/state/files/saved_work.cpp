#include "viewer/state/files/saved_work.hpp"

#include <utility>

#include "viewer/state/files/last_scene.hpp"

namespace supertile {

SavedWork::SavedWork(const Opening& opening, Session& session) : keeps_(!opening.pictureOnly) {
  session.amend([&] {
    session.storyboard.setKeys(std::make_shared<const KeyframeTracks>(opening.keys));
    session.drawn.generator = loadLastDrawing();
    // The drawing is newer than the rule of the last scene, which may have come from it.
    if (opening.resumes && !session.drawn.generator.points.empty())
      session.drawn.rule = session.scene().rule;
  });
  session.typedLSystem = loadLastLSystem().value_or(session.typedLSystem);
  keys_ = session.storyboard.keys();
  drawing_ = session.drawn.generator;
  lsystem_ = session.typedLSystem;
  if (opening.fault && opening.ruleFile) standIn_ = session.scene().rule;
}

void SavedWork::keep(Session& session) {
  if (!keeps_) return;
  if (std::exchange(shot_, session.shot) != session.shot && session.scene().rule != standIn_)
    saveLastScene(session.shotToResume());
  if (std::exchange(keys_, session.storyboard.keys()) != session.storyboard.keys())
    saveLastKeyframes(*keys_);
  if (std::exchange(drawing_, session.drawn.generator) != session.drawn.generator)
    saveLastDrawing(drawing_);
  if (std::exchange(lsystem_, session.typedLSystem) != session.typedLSystem)
    saveLastLSystem(lsystem_);
}

}  // namespace supertile
