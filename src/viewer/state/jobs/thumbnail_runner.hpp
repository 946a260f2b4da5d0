#pragma once

#include <set>

#include "platform/tasks/task.hpp"
#include "viewer/state/jobs/portable.hpp"

namespace supertile {

/// Loads and draws small pictures in the background, so that a list of them opens at once.
class ThumbnailRunner {
 public:
  struct Request {
    std::string key;
    std::function<ThumbnailSubject()> subject;
  };
  using Drawn = std::pair<std::string, Image>;

  /// Puts `wanted` in place of all that has not been begun, and returns what has been drawn since
  /// the last call. A picture that failed has no pixels.
  std::vector<Drawn> exchange(const std::vector<Request>& wanted);

 private:
  std::set<std::string> asked_;  ///< The keys of the work in hand.
  Task<Drawn> task_;
};

}  // namespace supertile
