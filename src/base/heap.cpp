#include "base/heap.hpp"

#include <future>
#include <thread>

namespace supertile {

#ifdef __GLIBC__

namespace {

/// Has glibc shorten a heap whenever a large block in it is freed, for as long as it lives.
struct EagerTrimming {
  EagerTrimming() { mallopt(M_TRIM_THRESHOLD, 128 << 10); }
  EagerTrimming(const EagerTrimming&) = delete;
  EagerTrimming& operator=(const EagerTrimming&) = delete;
  ~EagerTrimming() { keepHeapBetweenFrames(); }
};

/// Threads that are alive together each take over the heap of another one that has ended.
void freeABlockInIdleHeaps(unsigned count) {
  if (count == 0) return;
  std::async(std::launch::async, [count] {
    // Volatile, or the compiler would leave out both calls.
    void* volatile block = std::malloc(64 << 10);
    std::free(block);
    freeABlockInIdleHeaps(count - 1);
  }).get();
}

}  // namespace

void releaseKeptHeap(const std::function<void()>& drop) {
  // A check, an L-system, a search and an encoder, beside a helper on each core.
  constexpr unsigned kJobs = 4;
  const EagerTrimming eager;
  drop();
  // malloc_trim leaves the free end of every heap but the main thread's.
  freeABlockInIdleHeaps(std::thread::hardware_concurrency() + kJobs);
  releaseFreedHeap();
}

#else

void releaseKeptHeap(const std::function<void()>& drop) { drop(); }

#endif

}  // namespace supertile
