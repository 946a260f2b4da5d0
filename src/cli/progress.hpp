#pragma once

#include <chrono>
#include <string>

namespace supertile {

/// Reports on standard error how far a job is: on one line that updates in a terminal, and
/// otherwise in a line every few seconds.
class Progress {
 public:
  explicit Progress(std::string unit);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  void update(double done, double total);

 private:
  using Clock = std::chrono::steady_clock;

  std::string unit_;
  bool terminal_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point shown_ = start_;
};

}  // namespace supertile
