#pragma once

#include <chrono>
#include <memory>

#include "output/job.hpp"
#include "viewer/state/notices.hpp"

namespace supertile {

/// Runs an export between frames, a few steps at a time. Its outcome goes to `notices`.
class ExportRunner {
 public:
  void start(std::unique_ptr<Job> job);
  /// Does a frame's worth of the export in hand, if there is one.
  void work(Notices& notices);
  /// Ends it in good order.
  void cancel(Notices& notices);
  [[nodiscard]] bool working() const { return job_ != nullptr; }

  // These describe the export in hand, which must exist.
  [[nodiscard]] double share() const { return 1.0 * done_ / job_->steps(); }
  [[nodiscard]] std::string progress() const;
  /// Each on a line of its own.
  [[nodiscard]] const std::string& warnings() const { return warnings_; }

 private:
  std::unique_ptr<Job> job_;
  std::string warnings_;
  int done_ = 0;
  int worked_ = 0;  ///< Those of the steps done that no earlier run had done.
  std::chrono::steady_clock::time_point started_;
};

}  // namespace supertile
