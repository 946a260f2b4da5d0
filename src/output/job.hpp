#pragma once

#include <string>
#include <vector>

namespace supertile {

/// Long work in short steps, so that whoever runs it can show progress and stop it. Failures
/// throw RunError.
class Job {
 public:
  Job() = default;
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;
  virtual ~Job() = default;

  /// What the user should know before it starts.
  [[nodiscard]] virtual std::vector<std::string> warnings() const { return {}; }
  [[nodiscard]] virtual int steps() const = 0;
  /// What a step is, in the plural.
  [[nodiscard]] virtual const char* unit() const = 0;
  /// Whether that step can be taken now. A job that waits for work elsewhere is asked again later.
  virtual bool ready(int /*index*/) { return true; }
  /// Called with 0, 1, 2 and on. Returns false for a step that an earlier run had already done.
  virtual bool step(int index) = 0;
  /// Called once, after the last step or to stop early. Returns a sentence on what was written.
  virtual std::string finish(bool complete) = 0;
};

/// Such as "120/300 frames, 0:12 left". `worked` of the steps done took `seconds`.
std::string describeProgress(const Job& job, int done, int worked, double seconds);

}  // namespace supertile
