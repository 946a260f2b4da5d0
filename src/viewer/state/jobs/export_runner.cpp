#include "viewer/state/jobs/export_runner.hpp"

namespace supertile {
namespace {

/// Most of the time goes to the export, and Cancel still answers within a tenth of a second.
constexpr double kWorkSecondsPerFrame = 0.08;

double secondsSince(std::chrono::steady_clock::time_point start) {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

}  // namespace

void ExportRunner::start(std::unique_ptr<Job> job) {
  job_ = std::move(job);
  done_ = worked_ = 0;
  warnings_.clear();
  for (const std::string& warning : job_->warnings()) warnings_ += "\nWarning: " + warning;
  started_ = std::chrono::steady_clock::now();
}

void ExportRunner::work(Notices& notices) {
  if (!job_) return;
  // Held here, so that a job that fails is dropped.
  std::unique_ptr<Job> job = std::move(job_);
  notices.attempt([&] {
    const auto start = std::chrono::steady_clock::now();
    while (done_ < job->steps() && secondsSince(start) < kWorkSecondsPerFrame && job->ready(done_))
      worked_ += job->step(done_++) ? 1 : 0;
    if (done_ == job->steps()) return notices.tell(job->finish(true) + warnings_);
    job_ = std::move(job);
  });
}

void ExportRunner::cancel(Notices& notices) {
  if (const std::unique_ptr<Job> job = std::move(job_))
    notices.attempt([&] { notices.tell(job->finish(false)); });
}

std::string ExportRunner::progress() const {
  return describeProgress(*job_, done_, worked_, secondsSince(started_));
}

}  // namespace supertile
