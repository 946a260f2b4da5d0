#pragma once

#include "viewer/state/session.hpp"

namespace supertile {

/// Posters, vector figures and videos, at any size.
class ExportTab {
 public:
  void show(Session& session);

 private:
  /// The shot at the chosen size, with lines and tiles enlarged to keep its look.
  [[nodiscard]] Shot forExport(Shot shot) const;
  [[nodiscard]] KeyframeTracks keysForExport(const Session& session) const;
  void showPicture(Session& session);
  void showKeyframes(Session& session) const;
  void showFilm(Session& session);
  void record(Session& session, const std::filesystem::path& file);

  Size size_{1920, 1080};
  bool loop_ = true;
  double seconds_ = 5;
  double fps_ = 30;
  int format_ = 0;
};

}  // namespace supertile
