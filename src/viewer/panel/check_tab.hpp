#pragma once

#include <future>

#include "output/text/report_text.hpp"
#include "viewer/state/session.hpp"

namespace supertile {

/// The report of `check`, worked out on another thread.
class CheckTab {
 public:
  void show(Session& session);

 private:
  std::shared_ptr<const Rule> rule_;
  std::string seed_;
  std::vector<ReportSection> sections_;
  std::future<std::vector<ReportSection>> job_;
};

}  // namespace supertile
