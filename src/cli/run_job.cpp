#include "cli/run_job.hpp"

#include <csignal>
#include <cstdio>

#include "cli/progress_line.hpp"
#include "gpu/headless.hpp"
#include "math/error.hpp"

namespace supertile {

std::string runJob(const std::function<std::unique_ptr<Job>(const Limits&)>& makeJob,
                   bool interruptible) {
  // Blocked before the driver starts its threads, the signals wait until they are asked for.
  sigset_t stops;
  sigemptyset(&stops);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    // One that is ignored, as under nohup, would be kept once it is blocked.
    struct sigaction action {};
    sigaction(signal, nullptr, &action);
    const bool ignored = signal == SIGHUP && action.sa_handler == SIG_IGN;
    if (interruptible && !ignored) sigaddset(&stops, signal);
  }
  pthread_sigmask(SIG_BLOCK, &stops, nullptr);

  const HeadlessContext context;
  const std::unique_ptr<Job> job = makeJob(context.device().limits);
  for (const std::string& warning : job->warnings())
    std::fprintf(stderr, "supertile: warning: %s\n", warning.c_str());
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
