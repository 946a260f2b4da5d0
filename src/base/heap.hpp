#pragma once

#include <cstdlib>
#include <functional>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace supertile {

/// Reading a large file leaves a hundred megabytes of freed heap, which glibc would keep while the
/// next task adds its own.
inline void releaseFreedHeap() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

/// Each frame takes and frees some tens of MB. By default glibc hands them back at once, and
/// faulting them in again can take as long as the drawing. For a program to call as it starts.
inline void keepHeapBetweenFrames() {
#ifdef __GLIBC__
  mallopt(M_TRIM_THRESHOLD, 32 << 20);
  mallopt(M_MMAP_THRESHOLD, 4 << 20);
#endif
}

/// For such a program as it comes to rest. Calls `drop`, and gives back what that frees and what is
/// free already, in the heaps of other threads too.
void releaseKeptHeap(const std::function<void()>& drop);

}  // namespace supertile
