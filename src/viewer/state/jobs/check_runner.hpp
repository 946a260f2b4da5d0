#pragma once

#include <future>

#include "curve/report.hpp"
#include "scene/scene.hpp"
#include "viewer/state/notices.hpp"

namespace supertile {

/// Works out the report of `check` on another thread, again whenever the rule or the seed changes.
class CheckRunner {
 public:
  /// The report on this very scene. Null while it is being worked out, or if that has failed: the
  /// error then goes to `notices`.
  const Report* reportOn(const Scene& scene, Notices& notices);
  [[nodiscard]] bool working() const { return job_.valid(); }

 private:
  std::shared_ptr<const Rule> rule_;
  std::string seed_;
  std::optional<Report> report_;
  std::future<Report> job_;
};

}  // namespace supertile
