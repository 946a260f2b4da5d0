#pragma once

#include <chrono>

#include "output/job.hpp"
#include "viewer/state/session.hpp"

namespace supertile {

/// Posters, vector figures and videos, at any size. They are drawn a step at a time between frames.
class ExportTab {
 public:
  void show(Session& session);
  /// Does a frame's worth of the export in hand. Call it whether or not the tab is open.
  void work(Session& session);
  [[nodiscard]] bool working() const { return job_ != nullptr; }
  /// Ends the export in hand in good order.
  void cancel(Session& session);

 private:
  /// The shot at the chosen size, with lines and tiles enlarged to keep its look.
  [[nodiscard]] Shot forExport(Shot shot) const;
  [[nodiscard]] KeyframeTracks keysForExport(const Session& session) const;
  void showPicture(Session& session);
  void showKeyframes(Session& session) const;
  void showFilm(Session& session);
  void record(Session& session, const std::filesystem::path& file);
  void start(std::unique_ptr<Job> job);

  Size size_{1920, 1080};
  bool loop_ = true;
  double seconds_ = 5;
  double fps_ = 30;
  int format_ = 0;
  std::unique_ptr<Job> job_;
  std::string warnings_;  ///< The job's, each on a line of its own.
  int done_ = 0;
  int worked_ = 0;
  std::chrono::steady_clock::time_point started_;
};

}  // namespace supertile
