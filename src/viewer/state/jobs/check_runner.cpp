#include "viewer/state/jobs/check_runner.hpp"

namespace supertile {
namespace {

void checkInParts(const Caller<Report>& caller, const std::shared_ptr<const Rule>& rule,
                  std::size_t chosen) {
  const RuleCheck check(rule, chosen);
  Report report = check.withoutSeeds();
  for (std::size_t i = 0; i < check.seedCount(); ++i) {
    if (!caller.proceed(static_cast<double>(i + 1) / static_cast<double>(check.seedCount() + 1)))
      return;
    report.seeds.push_back(check.seed(i));
  }
  // The caller has the rule, and a copy would have to be validated again.
  report.rule = nullptr;
  caller.send(std::move(report));
}

}  // namespace

const Report* CheckRunner::reportOn(const Scene& scene, Notices& notices) {
  if (rule_ != scene.rule || seed_ != scene.seed) {
    rule_ = scene.rule;
    seed_ = scene.seed;
    report_.reset();
    task_.cancel();
    due_ = true;
  }
  notices.attempt([&] {
    for (Report& report : task_.take()) report_.emplace(std::move(report)).rule = rule_;
  });
  if (due_ && !task_.running()) {
    due_ = cancelled_ = false;
    task_.start<checkInParts>(rule_, scene.seedIndex());
  }
  return report_ ? &*report_ : nullptr;
}

void CheckRunner::cancel() {
  task_.cancel();
  due_ = false;
  cancelled_ = true;
}

}  // namespace supertile
