#include "cli/progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cstdio>

namespace supertile {

Progress::Progress(std::string unit)
    : unit_(std::move(unit)), terminal_(::isatty(STDERR_FILENO) != 0) {}

Progress::~Progress() {
  if (terminal_ && shown_ != start_) std::fputs("\r\033[K", stderr);
}

void Progress::update(double done, double total) {
  const Clock::time_point now = Clock::now();
  const bool last = done >= total && !terminal_;
  if (done <= 0 || (!last && now - shown_ < std::chrono::milliseconds(terminal_ ? 200 : 2000)))
    return;
  shown_ = now;
  const auto left = static_cast<long>(
      std::chrono::duration<double>(now - start_).count() * (total - done) / done + 0.9);
  const std::string line = fmt::format("{:.0f}/{:.0f} {} ({:.0f}%), {}:{:02} left", done, total,
                                       unit_, 100 * done / total, left / 60, left % 60);
  std::fprintf(stderr, terminal_ ? "\r%s\033[K" : "%s\n", line.c_str());
}

}  // namespace supertile
