#pragma once

#include <deque>

#include "scene/scene.hpp"

namespace supertile {

/// Undo and redo.
class History {
 public:
  explicit History(const Scene& first) : scenes_{first} {}

  /// Makes the scene a step of its own, unless it is the present one.
  void note(const Scene& scene) {
    if (scene == scenes_[at_]) return;
    scenes_.resize(at_ + 1);
    scenes_.push_back(scene);
    if (scenes_.size() > kMostSteps) scenes_.pop_front();
    at_ = scenes_.size() - 1;
  }

  void undo(Scene& scene) {
    note(scene);
    if (at_ > 0) scene = scenes_[--at_];
  }

  void redo(Scene& scene) {
    note(scene);
    if (at_ + 1 < scenes_.size()) scene = scenes_[++at_];
  }

 private:
  /// A step can keep a whole rule alive, so their number bounds the memory.
  static constexpr std::size_t kMostSteps = 200;

  std::deque<Scene> scenes_;
  std::size_t at_ = 0;
};

}  // namespace supertile
