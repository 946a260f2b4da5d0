#include "base/heap.hpp"

#include <unistd.h>

#include <future>
#include <latch>

#include "support/expect.hpp"
#include "support/process.hpp"

namespace supertile::testing {

TEST(Heap, WhatEndedThreadsHaveFreedIsGivenBackAtRest) {
  constexpr int kThreads = 3;
  keepHeapBetweenFrames();
  // The second round shows that the heap is kept between frames again.
  for (int round = 0; round < 2; ++round) {
    releaseKeptHeap([] {});
    const double atFirst = ownMegabytes(::getpid());
    std::latch allAlive(kThreads);
    std::array<std::future<void>, kThreads> jobs;
    for (std::future<void>& job : jobs) {
      job = std::async(std::launch::async, [&] {
        const std::vector<std::string> blocks(10, std::string(1'000'000, 'x'));
        allAlive.arrive_and_wait();
      });
    }
    for (std::future<void>& job : jobs) job.get();
    EXPECT_GT(ownMegabytes(::getpid()), atFirst + 25) << round;
    releaseKeptHeap([] {});
    EXPECT_LT(ownMegabytes(::getpid()), atFirst + 2) << round;
  }
}

}  // namespace supertile::testing
