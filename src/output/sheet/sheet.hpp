#pragma once

#include <memory>

#include "output/svg/svg_layers.hpp"

namespace supertile {

constexpr double kPointsInInch = 72;
constexpr double kPointsInMillimetre = kPointsInInch / 25.4;

/// A page of paths and real text, in memory. Lengths are in points, from the top left.
struct Sheet {
  struct Paths {
    FigureLayer layer;
    /// They show only inside all of these.
    std::vector<std::shared_ptr<const Region>> clips{};
  };
  struct Text {
    std::string text;
    Vec at;  ///< On the baseline.
    double size = 0;
    Color color;
    double anchor = 0.5;  ///< The share of its width that lies to the left of `at`.
    double halo = 0;      ///< The width of a rim round it in the background's colour.
  };

  std::string title;
  Vec size;
  Color background{255, 255, 255};
  double dpi = 300;            ///< For a PNG.
  std::vector<Paths> paths{};  ///< From the bottom up.
  std::vector<Text> texts{};   ///< Over all of those.
};

/// Shares of a text's size: how high its digits and capitals are, and how far letters hang down.
constexpr double kCapitalHeight = 0.73;
constexpr double kDescent = 0.24;

/// About the width of a text of size 1. It errs on the wide side.
double widthOfText(std::string_view text);

/// Shrinks the page to what is on it, and `margin` more.
void cropSheet(Sheet& sheet, double margin);

/// A kind of file that holds a sheet.
struct SheetFormat {
  const char* name = nullptr;
  const char* extension = nullptr;
  void (*write)(const Sheet&, const TextSink&) = nullptr;
};

void writeSheetAsSvg(const Sheet& sheet, const TextSink& sink);
constexpr SheetFormat kSvgSheet{"SVG", ".svg", writeSheetAsSvg};

}  // namespace supertile
