#pragma once

#include <algorithm>
#include <chrono>
#include <vector>

namespace supertile::testing {

template <class Work>
double milliseconds(Work&& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start)
      .count();
}

inline double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return values[values.size() / 2];
}

/// How long each contender is run for.
constexpr double kSeconds = 1;

/// Repeats the work for that long, and at least once.
template <class Work>
double medianMilliseconds(Work&& work, double seconds = kSeconds) {
  std::vector<double> times;
  for (double total = 0; total < seconds * 1000; total += times.back())
    times.push_back(milliseconds(work));
  return median(times);
}

}  // namespace supertile::testing
