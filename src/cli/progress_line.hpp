#pragma once

#include <chrono>
#include <functional>
#include <string>

namespace supertile {

/// Reports on standard error how far a job is: on one line that updates in a terminal, and
/// otherwise in a line every few seconds.
class ProgressLine {
 public:
  ProgressLine();
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { erase(); }

  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(Clock::now() - start_).count();
  }
  /// Calls `text` only if it is time for a new line.
  void show(const std::function<std::string()>& text);
  void finish(const std::string& text);

 private:
  using Clock = std::chrono::steady_clock;

  void erase();

  bool terminal_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point shown_ = start_;
};

}  // namespace supertile
