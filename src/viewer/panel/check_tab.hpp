#pragma once

#include "viewer/state/jobs/check_runner.hpp"
#include "viewer/state/session.hpp"

namespace supertile {

/// The report of `check` as ticks and crosses, with buttons that show their witnesses in the view.
class CheckTab {
 public:
  void show(Session& session);

 private:
  CheckRunner runner_;
};

}  // namespace supertile
