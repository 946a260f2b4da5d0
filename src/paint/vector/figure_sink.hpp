#pragma once

#include "math/paths/path_sink.hpp"
#include "paint/layer_plan.hpp"
#include "paint/vector/figure.hpp"

namespace supertile {

/// Takes a figure's layers, from the bottom up, and their paths in any order.
class FigureSink {
 public:
  enum class Role : std::uint8_t {
    Tiles,  ///< Filled tiles of one colour. These come first.
    /// Where those tiles lie, if they leave some of the view or have no outlines. Unless its colour
    /// is clear, that lies beneath them, and shows wherever tracing has lost a sliver.
    Ground,
    Edges,  ///< Strokes along tiles, of which only what lies inside the seed shows.
    Seed,   ///< Not drawn: where the seed lies, if it leaves some of the view.
    Other
  };

  FigureSink() = default;
  FigureSink(const FigureSink&) = delete;
  FigureSink& operator=(const FigureSink&) = delete;
  virtual ~FigureSink() = default;

  /// `style` has no paths. A layer that gets none is to be left out.
  virtual PathSink& addLayer(const FigureLayer& style, Role role) = 0;
  /// Returns whether it sets the tiles' numbers in type, in place of their strokes.
  virtual bool addNumbers(const std::vector<Marks::Number>& /*numbers*/) { return false; }
};

/// The page less its margin, in pixels. Throws InputError if that leaves nothing.
Box printableArea(const Shot& shot);

/// Draws the figure at one level, in the scene's vector style, in bounded memory.
void drawFigure(LayerPlanner& planner, const Shot& shot, int level, FigureSink& sink);

}  // namespace supertile
