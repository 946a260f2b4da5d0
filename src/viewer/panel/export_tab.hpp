#pragma once

#include "viewer/panel/figure_controls.hpp"
#include "viewer/panel/film_controls.hpp"

namespace supertile {

/// Posters, vector figures and videos, at any size.
class ExportTab {
 public:
  void show(Session& session);
  [[nodiscard]] bool showsTimeline() const { return film_.byKeyframes(); }

 private:
  void showPicture(Session& session);

  Size size_{1920, 1080};
  FigureControls figure_;
  FilmControls film_;
};

}  // namespace supertile
