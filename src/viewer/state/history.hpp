#pragma once

#include <deque>

namespace supertile {

/// Undo and redo.
template <class State>
class History {
 public:
  explicit History(const State& first) : states_{first} {}

  /// Makes the state a step of its own, unless it is the present one.
  void note(const State& state) {
    if (state == states_[at_]) return;
    states_.resize(at_ + 1);
    states_.push_back(state);
    if (states_.size() > kMostSteps) states_.pop_front();
    at_ = states_.size() - 1;
    ++moves_;
  }
  /// For a change that follows from the present step, and is no step of the user's.
  void amend(const State& before, const State& after) {
    if (before == states_[at_]) states_[at_] = after;
  }

  void undo(State& state) {
    note(state);
    if (at_ > 0) moveTo(at_ - 1, state);
  }
  void redo(State& state) {
    note(state);
    if (at_ + 1 < states_.size()) moveTo(at_ + 1, state);
  }

  [[nodiscard]] const State& present() const { return states_[at_]; }
  /// How many times another step has become the present one.
  [[nodiscard]] std::size_t moves() const { return moves_; }

 private:
  /// A step can keep a whole rule alive, so their number bounds the memory.
  static constexpr std::size_t kMostSteps = 200;

  void moveTo(std::size_t step, State& state) {
    at_ = step;
    state = states_[at_];
    ++moves_;
  }

  std::deque<State> states_;
  std::size_t at_ = 0;
  std::size_t moves_ = 0;
};

}  // namespace supertile
