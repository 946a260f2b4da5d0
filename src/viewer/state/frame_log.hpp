#pragma once

#include <fmt/format.h>

#include <chrono>
#include <fstream>

namespace supertile {

/// Writes a CSV row for each frame that the window shows, for those who measure it.
class FrameLog {
 public:
  explicit FrameLog(const char* path) : file_(path) {
    file_ << std::unitbuf << "milliseconds,draft\n";
  }

  void add(bool draft) {
    const std::chrono::duration<double, std::milli> time =
        std::chrono::steady_clock::now() - start_;
    file_ << fmt::format("{:.2f},{:d}\n", time.count(), draft);
  }

 private:
  std::ofstream file_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace supertile
