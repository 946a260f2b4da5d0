#pragma once

#include "output/job.hpp"
#include "platform/tasks/task.hpp"
#include "platform/writing/output_file.hpp"
#include "viewer/state/jobs/portable.hpp"

namespace supertile {

/// An SVG, which is drawn in the background because that cannot be cut into short steps.
class VectorExport : public Job {
 public:
  VectorExport(const Shot& shot, const std::filesystem::path& path);

  [[nodiscard]] int steps() const override { return kSteps; }
  [[nodiscard]] const char* unit() const override { return "steps"; }
  bool ready(int index) override;
  bool step(int /*index*/) override { return true; }
  std::string finish(bool complete) override;

 private:
  static constexpr int kSteps = 100;

  OutputFile file_;
  Task<std::string> task_;  ///< It replies with the file's text, piece by piece.
};

}  // namespace supertile
