#pragma once

#include <emscripten/val.h>

#include <string>
#include <vector>

#include "platform/tasks/caller.hpp"

namespace supertile {

/// Work in another worker, which runs its own copy of this program. Only bytes pass between them.
class Helper {
 public:
  /// A function has the same address in both copies.
  using Entry = void (*)(const Caller<std::string>&, const std::string& request);

  Helper() = default;
  Helper(const Helper&) = delete;
  Helper& operator=(const Helper&) = delete;
  ~Helper() { cancel(); }

  // These are as a Task's. A failure of any kind comes out as a RunError.

  void start(Entry entry, const std::string& request);
  std::vector<std::string> take();
  [[nodiscard]] bool running() const { return !errand_.isNull(); }
  [[nodiscard]] double share() const { return share_; }
  void stop();
  void cancel();

 private:
  emscripten::val errand_ = emscripten::val::null();
  double share_ = 0;
};

/// The other end: runs an Entry, and returns its error or nothing.
std::string runErrand(std::uintptr_t entry, const std::string& request);

}  // namespace supertile
