#pragma once

#include "output/job.hpp"
#include "output/sheet/paper_figure.hpp"
#include "platform/tasks/task.hpp"
#include "platform/writing/output_file.hpp"
#include "viewer/state/jobs/portable.hpp"

namespace supertile {

/// A vector picture or a figure, which is drawn in the background because that cannot be cut into
/// short steps.
class VectorExport : public Job {
 public:
  /// With no `figure`, the shot itself.
  VectorExport(const Shot& shot, const std::filesystem::path& path, SheetFormat format = kSvgSheet,
               const std::optional<PaperFigure>& figure = std::nullopt);

  [[nodiscard]] int steps() const override { return kSteps; }
  [[nodiscard]] const char* unit() const override { return "steps"; }
  bool ready(int index) override;
  bool step(int /*index*/) override { return true; }
  std::string finish(bool complete) override;

 private:
  static constexpr int kSteps = 100;

  OutputFile file_;
  Task<std::string> task_;  ///< It replies with the file's bytes, piece by piece.
};

}  // namespace supertile
