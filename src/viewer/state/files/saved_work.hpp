#pragma once

#include "viewer/state/opening.hpp"
#include "viewer/state/session.hpp"

namespace supertile {

/// Carries the user's work from one start to the next: the scene, the keyframes, the drawing and
/// the typed L-system.
class SavedWork {
 public:
  /// Gives the session what the opening does not.
  SavedWork(const Opening& opening, Session& session);

  /// Saves whichever of them has changed.
  void keep(Session& session);

 private:
  bool keeps_;
  Shot shot_;
  Storyboard::Keys keys_;
  Generator drawing_;
  std::string lsystem_;
  std::shared_ptr<const Rule> standIn_;  ///< For a faulty rule file. It is not the user's work.
};

}  // namespace supertile
