#include "output/svg/svg_writer.hpp"
#include "support/desktop.hpp"
#include "support/expect.hpp"
#include "viewer/state/fake_renderer.hpp"
#include "viewer/state/jobs/check_runner.hpp"
#include "viewer/state/jobs/latest_job.hpp"
#include "viewer/state/jobs/lsystem_reading.hpp"
#include "viewer/state/jobs/order_search.hpp"
#include "viewer/state/jobs/vector_export.hpp"

namespace supertile::testing {
namespace {

class SlowJob : public Job {
 public:
  explicit SlowJob(int failingStep = -1) : failingStep_(failingStep) {}

  [[nodiscard]] Words warnings() const override { return {"slow"}; }
  [[nodiscard]] int steps() const override { return 4; }
  [[nodiscard]] const char* unit() const override { return "steps"; }
  bool step(int index) override {
    if (index == failingStep_) throw RunError("disk full");
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
    return true;
  }
  std::string finish(bool complete) override { return complete ? "whole" : "part"; }

 private:
  int failingStep_;
};

}  // namespace

TEST(LatestJob, GivesOnlyTheResultOfTheLatestText) {
  LatestJob<TypedLSystem> job;
  for (const char* text : {"Angle 3", "Angle 4", "Angle 120\nAxiom F\nF=F+F-F"}) {
    job.start<readTypedLSystem>(std::string(text));
    EXPECT_FALSE(job.take());
  }
  std::vector<TypedLSystem> results;
  while (job.working()) {
    if (const auto typed = job.take()) results.push_back(*typed);
  }
  ASSERT_EQ(results.size(), 1U);
  EXPECT_THAT(results[0].opened.notes, ElementsAre(HasSubstr("read as 120°")));
}

TEST(ExportRunner, WorksInSlicesAndEndsByFinishingCancellingOrFailing) {
  ExportRunner runner;
  Notices notices;
  runner.start(std::make_unique<SlowJob>());
  runner.work(notices);
  ASSERT_TRUE(runner.working());
  EXPECT_GT(runner.share(), 0);
  while (runner.working()) runner.work(notices);
  EXPECT_EQ(notices.text(), "whole\nWarning: slow");

  runner.start(std::make_unique<SlowJob>());
  runner.cancel(notices);
  EXPECT_EQ(notices.text(), "part");

  runner.start(std::make_unique<SlowJob>(0));
  runner.work(notices);
  EXPECT_EQ(notices.text(), "disk full");
  EXPECT_FALSE(runner.working());
}

TEST(CheckRunner, NeverGivesTheReportOfAnEarlierRule) {
  CheckRunner runner;
  Notices notices;
  EXPECT_EQ(runner.reportOn(sceneOf(loadRule("lebesgue")), notices), nullptr);
  const Scene scene = sceneOf(loadRule("hilbert"));
  const Report* report = nullptr;
  ASSERT_TRUE(eventually([&] {
    report = runner.reportOn(scene, notices);
    return report != nullptr;
  }));
  EXPECT_EQ(report->rule, scene.rule);
}

TEST(CheckRunner, GivesNoReportOnceCancelledUntilAskedAgain) {
  CheckRunner runner;
  Notices notices;
  const Scene scene = sceneOf(loadRule("hilbert"));
  runner.reportOn(scene, notices);
  ASSERT_TRUE(runner.working());
  runner.cancel();
  EXPECT_EQ(runner.reportOn(scene, notices), nullptr);
  EXPECT_FALSE(runner.working());
  runner.retry();
  EXPECT_TRUE(eventually([&] { return runner.reportOn(scene, notices) != nullptr; }));
}

TEST(VectorExport, WritesWhatTheCommandDoesOrNothing) {
  const Folder folder;
  Shot shot{sceneOf(loadRule("penrose")), {{640, 480}}};
  fitWhatIsMissing(shot, false, false, false);
  writeSvg(folder / "direct.svg", shot, false);
  ExportRunner runner;
  Notices notices;
  const auto exportAs = [&](const std::string& name) {
    runner.start(std::make_unique<VectorExport>(shot, folder / name));
    while (runner.working()) runner.work(notices);
  };
  exportAs("whole.svg");
  EXPECT_EQ(readFile(folder / "whole.svg"), readFile(folder / "direct.svg"));

  runner.start(std::make_unique<VectorExport>(shot, folder / "cancelled.svg"));
  runner.cancel(notices);
  EXPECT_FALSE(std::filesystem::exists(folder / "cancelled.svg"));

  shot.scene.level = 30;
  exportAs("large.svg");
  EXPECT_THAT(notices.text(), HasSubstr("would fit"));
  EXPECT_FALSE(std::filesystem::exists(folder / "large.svg"));
}

TEST(OrderSearch, ANewSearchEndsTheOldOne) {
  OrderSearch search;
  search.start(sceneOf(loadRule("pinwheel")), {.plane = true});
  search.start(sceneOf(loadRule("lebesgue")), {.continuous = true});
  ASSERT_TRUE(eventually([&] { return !search.findings().running; }));
  EXPECT_THAT(search.findings().outcome, HasSubstr("for A. The search was exhaustive."));
}

}  // namespace supertile::testing
