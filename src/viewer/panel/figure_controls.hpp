#pragma once

#include "output/sheet/paper_figure.hpp"
#include "viewer/state/session.hpp"

namespace supertile {

/// The kind, levels and format of a figure for a paper, and the button that saves it.
class FigureControls {
 public:
  void show(Session& session);

 private:
  PaperFigure figure_ = PaperFigure::of(PaperFigure::Kind::Rule);
  bool printColors_ = true;
  int format_ = 0;
};

}  // namespace supertile
