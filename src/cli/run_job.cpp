#include "cli/run_job.hpp"

#include <csignal>

#include "cli/progress_line.hpp"
#include "gpu/headless.hpp"
#include "math/error.hpp"

namespace supertile {

std::string runJob(const std::function<std::unique_ptr<Job>(const Limits&)>& makeJob,
                   bool interruptible) {
  // Blocked before the driver starts its threads, the signals wait until they are asked for.
  sigset_t stops;
  sigemptyset(&stops);
  for (const int signal : {SIGINT, SIGTERM}) {
    if (interruptible) sigaddset(&stops, signal);
  }
  pthread_sigmask(SIG_BLOCK, &stops, nullptr);

  const HeadlessContext context;
  const std::unique_ptr<Job> job = makeJob(context.device().limits);
  ProgressLine line;
  int worked = 0;
  for (int step = 0; step < job->steps(); ++step) {
    const timespec noWait{};
    if (sigtimedwait(&stops, nullptr, &noWait) > 0)
      throw RunError("stopped. " + job->finish(false));
    worked += job->step(step) ? 1 : 0;
    line.show([&] { return describeProgress(*job, step + 1, worked, line.seconds()); });
  }
  return job->finish(true);
}

}  // namespace supertile
