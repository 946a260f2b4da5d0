#pragma once

#include "walk/runs.hpp"

namespace supertile {

/// How much too dark a line is whose parts are added up: the runs, each united and cut off at its
/// hull, and the links between their middles. It is measured on a supertile of many runs, from the
/// distances of sample points to each part.
class RunOverlap {
 public:
  RunOverlap(const Model& model, const Runs& runs, DirectedTile kind);

  /// The share of the links' area by which the sum exceeds the union, up to 1. `radius` is in the
  /// units of prototiles, and at most 1.5 tiles.
  [[nodiscard]] double hiddenAt(double radius) const;
  /// The share of the union by which the sum falls short of it, since runs are cut off.
  [[nodiscard]] double missedAt(double radius) const;
  /// The share of the links' area that adds to the union of the runs.
  [[nodiscard]] double freeAt(double radius) const;

 private:
  // Sorted distances: of each sample to the whole, to all of its runs, and to each run or link that
  // comes near it.
  std::vector<float> toLine_;
  std::vector<float> toAnyRun_;
  std::vector<float> toRuns_;
  std::vector<float> toLinks_;
};

}  // namespace supertile
