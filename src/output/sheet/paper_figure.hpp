#pragma once

#include "output/sheet/sheet.hpp"
#include "output/svg/vector_view.hpp"

namespace supertile {

/// At a figure's usual width, each is then a hundredth of a point long.
constexpr long kMostIntervalsInStep = 25'000;

/// A figure for a paper. It takes its colours, and the look of its approximants, from a shot.
struct PaperFigure {
  enum class Kind : std::uint8_t {
    Rule,    ///< Each prototile beside its supertile.
    Levels,  ///< A row of approximants.
    Cantor   ///< The steps of the Cantor set.
  };

  Kind kind = Kind::Rule;
  int firstLevel = 0;
  int lastLevel = 0;
  double width = 160 * kPointsInMillimetre;  ///< The most that it may take, in points.
  double scale = 1;                          ///< Of text and lines.
  bool seedAlone = false;       ///< Whether the rule's figure shows only the scene's seed.
  bool keepsCamera = false;     ///< Otherwise approximants show the whole seed.
  bool keepsLineWidth = false;  ///< Otherwise lines get thinner where tiles are small.
  bool keepsOutlines = false;   ///< Otherwise they go where they would hide the curve.
  bool force = false;           ///< As for an SVG.

  /// With the levels that it has by default.
  static PaperFigure of(Kind kind);
  /// Leaves out the last levels if the whole seed has too many tiles there. Returns whether it did.
  bool shortenFor(const Scene& scene);

  /// In points.
  [[nodiscard]] double textSize() const { return 9 * scale; }
  [[nodiscard]] double lineWidth() const { return 0.6 * scale; }
};

/// Reads A:B, both included, or one level. Throws InputError.
void parseFigureLevels(std::string_view text, PaperFigure& figure);

/// Cropped. Throws InputError if it would have too much in it.
Sheet drawPaperFigure(const PaperFigure& figure, const Shot& shot, const ShareWatch& progress);

// Each of these adds one kind to a sheet.

void drawRuleFigure(const PaperFigure& figure, const Scene& scene, Sheet& sheet);
void drawLevelsFigure(const PaperFigure& figure, const Shot& shot, Sheet& sheet,
                      const ShareWatch& progress);
void drawCantorFigure(const PaperFigure& figure, const Scene& scene, Sheet& sheet);

}  // namespace supertile
