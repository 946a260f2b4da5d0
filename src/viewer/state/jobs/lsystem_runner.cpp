#include "viewer/state/jobs/lsystem_runner.hpp"

#include <utility>

#include "substitution/catalogue.hpp"
#include "substitution/import/import.hpp"

namespace supertile {

std::shared_ptr<const Rule> LSystemRunner::take() {
  std::shared_ptr<const Rule> rule;
  if (job_.valid() && job_.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
    try {
      rule = job_.get();
      problem_.clear();
    } catch (const std::exception& error) {
      problem_ = error.what();
    }
  }
  if (job_.valid() || !waiting_) return rule;
  job_ = std::async(std::launch::async, [text = *std::exchange(waiting_, std::nullopt)] {
    const std::string origin = "L-system";
    return ruleFromText(importRule(text, ForeignFormat::LSystem, origin).text, origin);
  });
  return rule;
}

}  // namespace supertile
