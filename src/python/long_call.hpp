#pragma once

#include <pybind11/pybind11.h>

#include <atomic>
#include <future>
#include <memory>
#include <thread>

#include "platform/thread.hpp"

namespace supertile {

using Interrupted = std::atomic<bool>;

/// Returns `work(interrupted)`, and lets other Python threads run meanwhile. Ctrl+C raises at once.
/// Not all of the library can be stopped, so the work runs on a thread of its own, which is then
/// left to end: it must own all that it uses.
template <class Work>
auto longCall(Work work) {
  constexpr std::chrono::milliseconds kBetweenLooks{20};
  const auto interrupted = std::make_shared<Interrupted>(false);
  std::packaged_task<decltype(work(*interrupted))()> task([work = std::move(work), interrupted] {
    const ThreadCaches caches;
    return work(*interrupted);
  });
  auto result = task.get_future();
  std::thread(std::move(task)).detach();
  while (true) {
    {
      const pybind11::gil_scoped_release released;
      if (result.wait_for(kBetweenLooks) == std::future_status::ready) break;
    }
    if (PyErr_CheckSignals() == 0) continue;
    *interrupted = true;
    throw pybind11::error_already_set();
  }
  return result.get();
}

}  // namespace supertile
