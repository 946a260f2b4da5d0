#pragma once

#include "platform/tasks/task.hpp"
#include "viewer/state/jobs/portable.hpp"
#include "viewer/state/notices.hpp"

namespace supertile {

/// Works out the report of `check` in the background, again whenever the rule or the seed changes.
class CheckRunner {
 public:
  /// The report on this very scene. Null while it is being worked out, once that is cancelled, or
  /// if it has failed: the error then goes to `notices`.
  const Report* reportOn(const Scene& scene, Notices& notices);
  [[nodiscard]] bool working() const { return due_ || (task_.running() && !cancelled_); }
  [[nodiscard]] double share() const { return due_ ? 0 : task_.share(); }
  void cancel();
  /// Starts again on the same scene.
  void retry() { rule_ = nullptr; }

 private:
  std::shared_ptr<const Rule> rule_;
  std::string seed_;
  std::optional<Report> report_;
  bool due_ = false;  ///< Whether it starts as soon as the last work has ended.
  bool cancelled_ = false;
  Task<Report> task_;
};

}  // namespace supertile
