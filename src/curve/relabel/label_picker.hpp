#pragma once

#include "curve/relabel/labelling.hpp"
#include "curve/relabel/living_labels.hpp"

namespace supertile {

/// Picks small sets of living labels that are made of each other alone. Threads may share it.
class LabelPicker {
 public:
  /// Of a label and its images, in either direction, one stands for all.
  struct Orbit {
    std::size_t group = 0;
    std::size_t entry = 0;
    std::size_t exit = 0;
  };

  /// Both must outlive it.
  LabelPicker(const std::vector<Doors>& doors, const LivingLabels& living);

  /// The orbits of a group, or those that end where they start.
  [[nodiscard]] std::vector<std::size_t> orbitsOf(std::size_t group, bool closed) const;

  [[nodiscard]] const std::vector<Doors>& doors() const { return doors_; }
  [[nodiscard]] const LivingLabels& living() const { return living_; }
  [[nodiscard]] const std::vector<Orbit>& orbits() const { return orbits_; }
  /// Of a usable label.
  [[nodiscard]] std::size_t orbitOf(std::size_t group, std::size_t entry, std::size_t exit) const {
    return numbers_[group][entry * doors_[group].size() + exit];
  }

  struct Seed {
    std::size_t orbit = 0;
    /// If not empty, the seed must be among its own descendants. It is then as `levelsDownTo`, or
    /// else all 1 where that is not known.
    std::vector<int> levelsToIt;
  };
  /// One random attempt, which depends on `attempt` alone. It builds on the seed, reusing labels
  /// where it can, and then drops those that it can do without. It adds the steps that it took to
  /// `work`.
  std::optional<Labelling> pick(const Seed& seed, std::size_t attempt, std::size_t& work) const;

 private:
  class Attempt;

  const std::vector<Doors>& doors_;
  const LivingLabels& living_;
  std::vector<Orbit> orbits_;
  std::vector<std::vector<std::size_t>> numbers_;
};

}  // namespace supertile
