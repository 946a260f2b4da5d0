#pragma once

#include "viewer/state/jobs/lsystem_runner.hpp"
#include "viewer/state/session.hpp"

namespace supertile {

/// A field for an L-system. The picture follows it whenever it is a tiling.
class LSystemEditor {
 public:
  void show(Session& session);

 private:
  std::string text_ = "Angle 3\nAxiom F\nF=F+F-F";
  LSystemRunner runner_;
};

}  // namespace supertile
