#pragma once

#include <cstdlib>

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

}  // namespace supertile
