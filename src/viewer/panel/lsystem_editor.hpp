#pragma once

#include "viewer/state/jobs/latest_job.hpp"
#include "viewer/state/jobs/lsystem_reading.hpp"
#include "viewer/state/session.hpp"

namespace supertile {

/// A field for an L-system. The picture follows it whenever it is a tiling, and otherwise gives way
/// to the turtle's drawings.
class LSystemEditor {
 public:
  void show(Session& session);
  void showBoard(const Box& free) const;

 private:
  LatestJob<TypedLSystem> job_;
  TypedLSystem typed_;
};

}  // namespace supertile
