#pragma once

#include <atomic>
#include <mutex>
#include <vector>

#include "platform/tasks/caller.hpp"
#include "platform/thread.hpp"

namespace supertile {

template <class Reply>
class Task {
 public:
  Task() = default;
  Task(const Task&) = delete;
  Task& operator=(const Task&) = delete;
  ~Task() { cancel(); }

  /// Calls `Work(caller, arguments...)` in the background. Earlier work is cancelled, and may be
  /// waited for. The arguments and the replies need a `serialize` for cereal, unless they are plain
  /// bytes.
  template <auto Work, class... Arguments>
  void start(Arguments... arguments) {
    cancel();
    thread_ = {};
    replies_.clear();
    share_ = 0;
    stopping_ = cancelled_ = false;
    const auto send = [this](Reply reply) {
      const std::scoped_lock lock(mutex_);
      replies_.push_back(std::move(reply));
    };
    const auto proceed = [this](double share) {
      share_ = share;
      return !stopping_;
    };
    thread_ = onNewThread([=, ... arguments = std::move(arguments)] {
      Work(Caller<Reply>{send, proceed}, arguments...);
    });
  }

  /// The replies since the last call. Once there are no more, it throws what the work threw.
  std::vector<Reply> take() {
    const bool ended =
        running() && thread_.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
    const std::scoped_lock lock(mutex_);
    if (cancelled_) replies_.clear();
    if (ended && cancelled_) thread_ = {};
    if (ended && !cancelled_ && replies_.empty()) thread_.get();
    return std::exchange(replies_, {});
  }

  /// True until `take` has seen the work end.
  [[nodiscard]] bool running() const { return thread_.valid(); }
  [[nodiscard]] double share() const { return share_; }
  /// Asks the work to end early. It can still reply.
  void stop() { stopping_ = true; }
  /// The same, but nothing more is taken from it, so it may be ended by force.
  void cancel() { stopping_ = cancelled_ = true; }

 private:
  std::mutex mutex_;
  std::vector<Reply> replies_;
  std::atomic<double> share_ = 0;
  std::atomic<bool> stopping_ = false;
  bool cancelled_ = false;
  std::future<void> thread_;  ///< Last, so that it is waited for before the rest goes.
};

}  // namespace supertile
