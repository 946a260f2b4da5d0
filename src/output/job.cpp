#include "output/job.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace supertile {

std::string describeProgress(const Job& job, int done, int worked, double seconds) {
  const auto left = static_cast<long>(seconds * (job.steps() - done) / std::max(worked, 1) + 0.9);
  return fmt::format("{}/{} {}, {}:{:02} left", done, job.steps(), job.unit(), left / 60,
                     left % 60);
}

}  // namespace supertile
