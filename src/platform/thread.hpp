#pragma once

#include <future>
#include <utility>

namespace supertile {

/// Frees what the calling thread has cached, when it goes out of scope. MPFR keeps pi and other
/// constants for each thread, at the highest precision so far, and does not free them by itself.
struct ThreadCaches {
  ThreadCaches() = default;
  ThreadCaches(const ThreadCaches&) = delete;
  ThreadCaches& operator=(const ThreadCaches&) = delete;
  ~ThreadCaches();
};

#ifdef __EMSCRIPTEN__
/// A page may have no threads, and only the first can reach JavaScript.
constexpr std::launch kLaunch = std::launch::deferred;
#else
constexpr std::launch kLaunch = std::launch::async;
#endif

/// Runs `work` on a new thread that leaves no caches behind, or in a browser when it is waited for.
template <class Work>
auto onNewThread(Work work) {
  return std::async(kLaunch, [work = std::move(work)] {
    const ThreadCaches caches;
    return work();
  });
}

}  // namespace supertile
