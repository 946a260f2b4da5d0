#pragma once

#include <optional>
#include <utility>

#include "platform/tasks/task.hpp"
#include "viewer/state/jobs/portable.hpp"

namespace supertile {

/// Works in the background for an input that keeps changing. Only the last work counts.
template <class Result>
class LatestJob {
 public:
  /// Asks for `Work(arguments...)`.
  template <auto Work, class... Arguments>
  void start(Arguments... arguments) {
    task_.cancel();
    waiting_ = [this, ... arguments = std::move(arguments)] {
      task_.template start<&answer<Work, Arguments...>>(arguments...);
    };
  }

  /// The result of the last work, once. It throws what that threw.
  std::optional<Result> take() {
    std::vector<Result> results = task_.take();
    if (waiting_ && !task_.running()) std::exchange(waiting_, nullptr)();
    if (results.empty()) return std::nullopt;
    return std::move(results.back());
  }

  [[nodiscard]] bool working() const { return task_.running() || waiting_; }

 private:
  template <auto Work, class... Arguments>
  static void answer(const Caller<Result>& caller, const Arguments&... arguments) {
    caller.send(Work(arguments...));
  }

  std::function<void()> waiting_;
  Task<Result> task_;
};

}  // namespace supertile
